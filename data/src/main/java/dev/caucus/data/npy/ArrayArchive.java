package dev.caucus.data.npy;

import dev.caucus.data.table.TableFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** A file of named arrays, which can be read until it is closed. */
public interface ArrayArchive extends Closeable {
  static ArrayArchive open(Path file, TableFormat format) throws IOException {
    return format == TableFormat.NPZ ? new NpzArchive(file) : new SafetensorsFile(file);
  }

  /** The names of the arrays, in the file's order. */
  List<String> names();

  NpyArray array(String name) throws IOException;

  /**
   * Writes a file in which each array of {@code total} rows is cut down to the wanted ones. Arrays
   * of another length are copied.
   *
   * @return why arrays were left out: one that cannot be read cannot be cut down either
   */
  List<String> writeRows(int total, int[] wanted, OutputStream out) throws IOException;
}
