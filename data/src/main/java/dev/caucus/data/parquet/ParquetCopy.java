package dev.caucus.data.parquet;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.EndianUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * Writes some rows of a table as one file, under its own schema. Values and their levels are copied
 * a column at a time and never interpreted, so nested columns and unknown types come out as they
 * are.
 */
final class ParquetCopy {
  private static final ParquetProperties PROPERTIES = ParquetProperties.builder().build();

  private ParquetCopy() {}

  /** The target must not exist yet. */
  static void write(ParquetSource source, int[] wanted, Path target, Consumer<String> leftOut)
      throws IOException {
    MessageType schema = source.schema();
    var pages =
        new ColumnChunkPageWriteStore(
            new PageCompression(),
            schema,
            HeapByteBufferAllocator.getInstance(),
            PROPERTIES.getColumnIndexTruncateLength());
    int[] positionOfRow = new int[source.rows()];
    Arrays.fill(positionOfRow, -1);
    IntStream.range(0, wanted.length)
        .forEach(position -> positionOfRow[wanted[position]] = position);
    ArrowSchema arrow =
        ParquetPart.guarded(source.first(), () -> new ArrowSchema(source.metadata()));
    List<ColumnDescriptor> leaves = schema.getColumns();
    for (int i = 0; i < leaves.size(); i++) {
      int column = i;
      ColumnDescriptor leaf = leaves.get(column);
      byte[][] kept = new byte[wanted.length][];
      for (ParquetPart part : source.parts()) {
        part.read(open -> readRows(part, open.cursor(column), leaf, positionOfRow, kept));
      }
      ParquetProperties properties =
          arrow.isCategorical(column) ? withCategories(source, column, leaf) : PROPERTIES;
      MessageType ofLeaf = new MessageType(schema.getName(), pathTo(schema, leaf.getPath(), 0));
      writeRows(kept, leaf, properties.newColumnWriteStore(ofLeaf, pages));
    }
    try (var writer =
        new ParquetFileWriter(
            new LocalOutputFile(target),
            schema,
            ParquetFileWriter.Mode.CREATE,
            Long.MAX_VALUE,
            0,
            null,
            PROPERTIES)) {
      writer.start();
      if (wanted.length > 0) {
        writer.startBlock(wanted.length);
        pages.flushToFileWriter(writer);
        writer.endBlock();
      }
      writer.end(PandasIndex.withoutRange(source.metadata(), leftOut));
    }
    restoreSchema(source.first(), target);
  }

  /** Arrow reads only text and bytes as categories. */
  private static ParquetProperties withCategories(
      ParquetSource source, int column, ColumnDescriptor leaf) {
    if (leaf.getPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.BINARY) {
      return PROPERTIES;
    }
    ArrowCategories categories = ArrowCategories.read(source, column, leaf);
    return categories.values().isEmpty()
        ? PROPERTIES
        : ParquetProperties.builder().withValuesWriterFactory(categories).build();
  }

  /** The library rewords the types that it writes: an interval, for one, becomes the null type. */
  private static void restoreSchema(Path original, Path copy) throws IOException {
    try (FileChannel from = FileChannel.open(original);
        FileChannel to =
            FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Util.writeFileMetaData(footerOf(to).setSchema(footerOf(from).getSchema()), bytes);
      EndianUtils.writeSwappedInteger(bytes, bytes.size());
      bytes.writeBytes(ParquetFileWriter.MAGIC);
      long start = footerStart(to);
      bytes.writeTo(Channels.newOutputStream(to.truncate(start).position(start)));
    }
  }

  private static FileMetaData footerOf(FileChannel file) throws IOException {
    return Util.readFileMetaData(
        new BufferedInputStream(Channels.newInputStream(file.position(footerStart(file)))));
  }

  private static long footerStart(FileChannel file) throws IOException {
    long end = file.size() - Integer.BYTES - ParquetFileWriter.MAGIC.length;
    return end - EndianUtils.readSwappedInteger(Channels.newInputStream(file.position(end)));
  }

  /** The field of a group that leads to a leaf, without its other leaves. */
  private static Type pathTo(Type group, String[] path, int depth) {
    Type field = group.asGroupType().getType(path[depth]);
    return field.isPrimitive()
        ? field
        : field.asGroupType().withNewFields(pathTo(field, path, depth + 1));
  }

  /**
   * Packs each kept row's levels and values into bytes, as objects would take ten times the room.
   */
  private static void readRows(
      ParquetPart part,
      ColumnCursor cursor,
      ColumnDescriptor leaf,
      int[] positionOfRow,
      byte[][] kept)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (int row = part.firstRow(); row < part.endRow(); row++) {
      int position = positionOfRow[row];
      do {
        if (position >= 0) {
          encodeValue(cursor, leaf.getPrimitiveType().getPrimitiveTypeName(), out);
        }
        cursor.advance();
      } while (cursor.continuesRow());
      if (position >= 0) {
        kept[position] = bytes.toByteArray();
        bytes.reset();
      }
    }
  }

  private static void encodeValue(ColumnCursor cursor, PrimitiveTypeName type, DataOutputStream out)
      throws IOException {
    ColumnReader value = cursor.value();
    out.writeByte(value.getCurrentRepetitionLevel());
    out.writeByte(value.getCurrentDefinitionLevel());
    if (cursor.isNull()) {
      return;
    }
    switch (type) {
      case BOOLEAN -> out.writeBoolean(value.getBoolean());
      case INT32 -> out.writeInt(value.getInteger());
      case INT64 -> out.writeLong(value.getLong());
      case FLOAT -> out.writeFloat(value.getFloat());
      case DOUBLE -> out.writeDouble(value.getDouble());
      default -> {
        out.writeInt(value.getBinary().length());
        value.getBinary().writeTo((OutputStream) out);
      }
    }
  }

  private static void writeRows(byte[][] kept, ColumnDescriptor leaf, ColumnWriteStore store) {
    ColumnWriter writer = store.getColumnWriter(leaf);
    for (byte[] row : kept) {
      for (ByteBuffer in = ByteBuffer.wrap(row); in.hasRemaining(); ) {
        writeValue(in, leaf, writer);
      }
      store.endRecord();
    }
    store.flush();
  }

  private static void writeValue(ByteBuffer in, ColumnDescriptor leaf, ColumnWriter writer) {
    int repetition = Byte.toUnsignedInt(in.get());
    int definition = Byte.toUnsignedInt(in.get());
    if (definition < leaf.getMaxDefinitionLevel()) {
      writer.writeNull(repetition, definition);
      return;
    }
    switch (leaf.getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> writer.write(in.get() != 0, repetition, definition);
      case INT32 -> writer.write(in.getInt(), repetition, definition);
      case INT64 -> writer.write(in.getLong(), repetition, definition);
      case FLOAT -> writer.write(in.getFloat(), repetition, definition);
      case DOUBLE -> writer.write(in.getDouble(), repetition, definition);
      default -> {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        writer.write(Binary.fromConstantByteArray(bytes), repetition, definition);
      }
    }
  }
}
