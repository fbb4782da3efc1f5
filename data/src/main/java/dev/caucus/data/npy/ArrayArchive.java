package dev.caucus.data.npy;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** A file of named arrays, which can be read until it is closed. */
interface ArrayArchive extends Closeable {

  /** The names of the arrays, in the file's order. */
  List<String> names();

  NpyArray array(String name) throws IOException;

  /**
   * Writes a file in which some arrays are cut down to the wanted rows, and the others are copied.
   *
   * @param leftOut hears why an array is left out: one that cannot be read cannot be cut down
   *     either
   */
  void writeRows(
      BiPredicate<String, NpyArray> cuts, int[] wanted, OutputStream out, Consumer<String> leftOut)
      throws IOException;
}
