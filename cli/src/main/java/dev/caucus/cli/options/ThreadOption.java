package dev.caucus.cli.options;

import dev.caucus.data.io.UserException;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import picocli.CommandLine.Option;

/** The {@code --threads} option. */
public final class ThreadOption {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public int count() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UserException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }

  /** Parallel streams use the pool that they start in, so this bounds reading and writing too. */
  public <R> R call(IOSupplier<R> work) {
    ForkJoinPool pool = new ForkJoinPool(count());
    try {
      return pool.submit(() -> Uncheck.get(work)).join();
    } finally {
      pool.shutdown();
    }
  }
}
