package dev.caucus.embed;

/** Hears of the files that are fetched for a model. */
@FunctionalInterface
public interface DownloadListener {
  /** One line for the user, such as what is being fetched and how large it is. */
  void onMessage(String line);

  /** How many bytes of the current file have arrived. */
  default void onProgress(long done, long total) {}
}
