package dev.caucus.memory.internal.state;

/** Where a memory keeps its commits. One thread at a time calls it. */
public interface Store {
  /**
   * Makes the catalog the current one, or throws and changes nothing.
   *
   * @return the new commit, with one pin that is the caller's
   */
  PinnedCommit commit(NextCommit next);

  /** Deletes what no commit needs any more. */
  default void tidy() {}

  default void close() {}
}
