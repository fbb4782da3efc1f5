package dev.caucus.data.parquet;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/**
 * A table in one Parquet file or in several of one schema.
 *
 * @param first the first file with rows, which gives the schema and the metadata
 * @param parts the files with rows
 */
record ParquetSource(
    Path first, MessageType schema, Map<String, String> metadata, List<ParquetPart> parts) {
  /** Empty if no file has rows. The table is a file or a folder. */
  static Optional<ParquetSource> of(Path table, List<Path> files) {
    ParquetSource source = null;
    List<ColumnDescriptor> leaves = List.of();
    int rows = 0;
    for (Path file : files) {
      ParquetMetadata footer = ParquetPart.guarded(file, () -> footerOf(file));
      long count = ParquetPart.guarded(file, () -> rowsOf(footer));
      // A writer has to guess the types of a shard without rows, so they do not count.
      if (count == 0) {
        continue;
      }
      SizeLimits.check(table, rows + count, 1);
      FileMetaData head = footer.getFileMetaData();
      if (source == null) {
        source =
            new ParquetSource(
                file, head.getSchema(), head.getKeyValueMetaData(), new ArrayList<>());
        leaves = head.getSchema().getColumns();
      } else {
        source.requireSameTypes(file, head);
      }
      List<ColumnDescriptor> shared = leaves;
      int from = rows;
      source.parts.add(
          ParquetPart.guarded(
              file,
              () -> new ParquetPart(file, shared, footer.getBlocks(), from, from + (int) count)));
      rows += (int) count;
    }
    return Optional.ofNullable(source);
  }

  int rows() {
    return parts.get(parts.size() - 1).endRow();
  }

  private static ParquetMetadata footerOf(Path file) throws IOException {
    LocalInputFile input = new LocalInputFile(file);
    try (SeekableInputStream in = input.newStream()) {
      return ParquetFileReader.readFooter(
          input, ParquetReadOptions.builder(new PlainParquetConfiguration()).build(), in);
    }
  }

  private static long rowsOf(ParquetMetadata footer) throws IOException {
    if (footer.getBlocks().stream().anyMatch(group -> group.getRowCount() >>> 48 != 0)) {
      throw new IOException("a count of rows is out of range");
    }
    return footer.getBlocks().stream().mapToLong(BlockMetaData::getRowCount).sum();
  }

  private void requireSameTypes(Path file, FileMetaData other) {
    if (!other.getSchema().getFields().equals(schema.getFields())) {
      throw mismatch(file, other.getSchema());
    }
    ArrowSchema ours = ParquetPart.guarded(first, () -> new ArrowSchema(metadata));
    ArrowSchema theirs =
        ParquetPart.guarded(file, () -> new ArrowSchema(other.getKeyValueMetaData()));
    if (!ours.durationUnits().equals(theirs.durationUnits())) {
      throw UserException.of(
          "%s has durations in another unit than %s; write both with one", file, first);
    }
  }

  private UserException mismatch(Path file, MessageType other) {
    int both = Math.min(schema.getFieldCount(), other.getFieldCount());
    int field =
        IntStream.range(0, both)
            .filter(i -> !schema.getType(i).equals(other.getType(i)))
            .findFirst()
            .orElse(both);
    return UserException.of(
        "%s has %s where %s has %s; the shards of a table need the same columns and types",
        file, describe(other, field), first, describe(schema, field));
  }

  private static String describe(MessageType schema, int field) {
    return field < schema.getFieldCount()
        ? "'"
            + SummaryText.printable(schema.getType(field).toString().replaceAll("\\s+", " "))
            + "'"
        : "no column";
  }
}
