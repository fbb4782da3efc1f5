package dev.caucus.memory.internal.state;

import java.util.function.LongFunction;

/** Where a memory keeps its commits. One thread at a time calls it. */
public interface Store {
  /**
   * Makes the catalog the current one, or throws and changes nothing.
   *
   * @param arrivals gives the values that the last commit lacks, each once; the store keeps them
   * @return the new commit, with one pin that is the caller's
   */
  PinnedCommit commit(Catalog next, LongFunction<byte[]> arrivals);

  /** Deletes what no commit needs any more. */
  default void tidy() {}

  default void close() {}
}
