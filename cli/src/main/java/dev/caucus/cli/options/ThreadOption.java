package dev.caucus.cli.options;

import dev.caucus.data.io.UserException;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
public final class ThreadOption {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads at work. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public int count() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UserException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }
}
