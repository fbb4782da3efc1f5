package dev.caucus.data.parquet;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOFunction;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;

/** An open Parquet file, whose columns can be read apart and by several threads. */
final class ParquetSource implements Closeable {

  private final FileChannel channel;
  private final Path file;
  private final ParquetMetadata footer;

  private ParquetSource(Path file) throws IOException {
    this.file = file;
    LocalInputFile input = new LocalInputFile(file);
    try (SeekableInputStream in = input.newStream()) {
      footer =
          ParquetFileReader.readFooter(
              input, ParquetReadOptions.builder(new PlainParquetConfiguration()).build(), in);
    }
    channel = FileChannel.open(file);
  }

  /** Opens the file for a reading, and words the damage that this may meet. */
  static <R> R read(Path file, IOFunction<ParquetSource, R> reading) throws IOException {
    try (ParquetSource source = new ParquetSource(file)) {
      return reading.apply(source);
    } catch (IOException | RuntimeException failure) {
      // The decoders answer damage with many kinds of unchecked exception, and wrap ours.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof UserException ours) {
          throw ours;
        }
      }
      String reason = SummaryText.printable(String.valueOf(failure.getMessage()));
      throw new UserException(
          file + " is a Parquet file that is damaged or cut short (" + reason + ")", failure);
    }
  }

  MessageType schema() {
    return footer.getFileMetaData().getSchema();
  }

  Map<String, String> metadata() {
    return footer.getFileMetaData().getKeyValueMetaData();
  }

  long rows() {
    return footer.getBlocks().stream().mapToLong(BlockMetaData::getRowCount).sum();
  }

  /** How many values a column has in all, with those of its lists. */
  long values(int column) {
    return chunks(column).stream().mapToLong(ColumnChunkMetaData::getValueCount).sum();
  }

  /** A cursor over a column's values in all row groups, which starts at the first. */
  ColumnCursor cursor(int column, ColumnDescriptor descriptor) {
    Iterator<ColumnChunkMetaData> chunks = chunks(column).iterator();
    return new ColumnCursor(
        () -> chunks.hasNext() ? new ChunkPages(file, channel, chunks.next()) : null, descriptor);
  }

  private List<ColumnChunkMetaData> chunks(int column) {
    return footer.getBlocks().stream()
        .filter(block -> block.getRowCount() > 0)
        .map(block -> block.getColumns().get(column))
        .toList();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
