package dev.caucus.data.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Copies rows from the data itself, in its own format, so that they stay as they were written. */
@FunctionalInterface
public interface SubsetWriter {
  /**
   * Writes the header and the given distinct rows, in that order, whole or not at all.
   *
   * @param leftOut hears why, of each part of the data that cannot be copied
   */
  void write(int[] rows, Path target, Consumer<String> leftOut) throws IOException;

  /** Refuses a target that it could not write, before any long work. */
  default void check(Path target) throws IOException {}
}
