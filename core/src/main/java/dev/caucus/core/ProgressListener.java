package dev.caucus.core;

/**
 * Hears how far a long election has come.
 *
 * <p>Calls come from any of the election's threads, one at a time. To cancel, interrupt the thread
 * that started the work, which then gets a {@link java.util.concurrent.CancellationException}. An
 * exception thrown by the listener also stops the work, and reaches the caller.
 */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports that {@code done} of a stage's {@code total} units of work are finished. The stage's
   * name is text for people, and its wording can change.
   */
  void onProgress(String stage, long done, long total);

  /**
   * Announces a stage of the exact search. Its time can be quadratic in the rows, and its units
   * cost about the same, so its first seconds tell how long it will take.
   */
  default void onExactSearch(String stage) {}
}
