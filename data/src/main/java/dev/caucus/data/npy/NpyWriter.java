package dev.caucus.data.npy;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes {@code .npy} files, in C order. The stream is left open. */
public final class NpyWriter {
  private NpyWriter() {}

  /** Writes a float32 matrix. */
  public static void writeFloats(OutputStream out, float[][] rows) throws IOException {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    NpyHeader.write(out, NpyType.FLOAT32, new int[] {rows.length, columns});
    ByteBuffer bytes = ByteBuffer.allocate(columns * Float.BYTES).order(LITTLE_ENDIAN);
    for (float[] row : rows) {
      requireLength(row.length, columns);
      bytes.asFloatBuffer().put(row);
      out.write(bytes.array());
    }
  }

  /** Writes an int64 vector, the type in which NumPy keeps indices and labels. */
  public static void writeInts(OutputStream out, int[] values) throws IOException {
    writeLongs(out, IntStream.of(values).asLongStream().toArray());
  }

  public static void writeLongs(OutputStream out, long[] values) throws IOException {
    NpyHeader.write(out, NpyType.INT64, new int[] {values.length});
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES).order(LITTLE_ENDIAN);
    for (long value : values) {
      out.write(bytes.putLong(0, value).array());
    }
  }

  /** Writes a vector of NumPy's fixed-width Unicode strings. */
  public static void writeTexts(OutputStream out, List<String> texts) throws IOException {
    int width =
        Math.max(
            1,
            texts.stream().mapToInt(text -> text.codePointCount(0, text.length())).max().orElse(0));
    NpyHeader.write(
        out, new NpyType("<U" + width, Integer.BYTES * width), new int[] {texts.size()});
    for (String text : texts) {
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * width).order(LITTLE_ENDIAN);
      text.codePoints().forEach(bytes::putInt);
      out.write(bytes.array());
    }
  }

  /** Writes rows that are already encoded. The array's shape is their count, then a row's shape. */
  public static void writeRaw(OutputStream out, NpyType type, int[] rowShape, List<byte[]> rows)
      throws IOException {
    int[] shape = IntStream.concat(IntStream.of(rows.size()), Arrays.stream(rowShape)).toArray();
    int rowBytes = Arrays.stream(rowShape).reduce(type.bytes(), Math::multiplyExact);
    NpyHeader.write(out, type, shape);
    for (byte[] row : rows) {
      requireLength(row.length, rowBytes);
      out.write(row);
    }
  }

  private static void requireLength(int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException("a row has length " + length + ", not " + expected);
    }
  }
}
