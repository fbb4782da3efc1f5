package dev.caucus.python.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/** Moves matrices as plain bytes, which JPype copies in bulk. It converts all else by element. */
public final class BulkRows {
  private static final int BYTES_BESIDE_A_ROW = 28;

  private BulkRows() {}

  /** Refuses rows that would fill the heap. JPype hangs if it has no room to report that. */
  public static void requireRoom(int rows, long bytes) {
    long needed = bytes + (long) rows * BYTES_BESIDE_A_ROW;
    if (needed > room()) {
      System.gc();
      if (needed > room()) {
        throw new OutOfMemoryError(
            "the data takes %,d MB, and Java's heap has no room for that".formatted(needed >> 20));
      }
    }
  }

  /** What is free, less a quarter of the heap for the work itself. */
  private static long room() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() / 4 * 3 - (runtime.totalMemory() - runtime.freeMemory());
  }

  /** Cuts the bytes into equal rows, and puts those at {@code from} to just before {@code to}. */
  public static void fill(byte[][] rows, int from, int to, byte[] bytes) {
    int width = bytes.length / (to - from);
    for (int row = 0; row < to - from; row++) {
      rows[from + row] = Arrays.copyOfRange(bytes, row * width, (row + 1) * width);
    }
  }

  /** The same for the bytes of floats, in the machine's order. */
  public static void fill(float[][] rows, int from, int to, byte[] bytes) {
    FloatBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer();
    int width = floats.remaining() / (to - from);
    for (int row = from; row < to; row++) {
      rows[row] = new float[width];
      floats.get(rows[row]);
    }
  }

  /** The rows one after the other. Each must have this width. */
  public static byte[] join(List<byte[]> rows, int width) {
    byte[] bytes = new byte[Math.multiplyExact(rows.size(), width)];
    ByteBuffer out = ByteBuffer.wrap(bytes);
    for (byte[] row : rows) {
      if (row.length != width) {
        throw new IllegalArgumentException("the exemplars differ in length, so they form no array");
      }
      out.put(row);
    }
    return bytes;
  }
}
