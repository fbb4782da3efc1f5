package dev.caucus.data.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes of one array, which are visited a window at a time and never held all at once. */
interface ArrayBytes {
  int WINDOW_BYTES = 8 << 20;

  /** Receives whole lines. Windows may come in any order, from several threads. */
  @FunctionalInterface
  interface WindowVisitor {
    /** The window is invalid once this returns. */
    void visit(ByteBuffer window, int firstLine, int lines);
  }

  String name();

  long size() throws IOException;

  InputStream open() throws IOException;

  /** Visits the lines, of equal and positive length, that follow the offset. */
  void scan(long offset, int lines, int lineBytes, WindowVisitor visitor) throws IOException;

  static int linesPerWindow(int lineBytes) {
    return Math.max(1, WINDOW_BYTES / lineBytes);
  }
}
