package dev.caucus.cli.encoding;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.demo.run.RunLog;
import java.util.function.LongSupplier;

/**
 * Tells how far the embedding has come: on the progress bar, and in a line each minute for a log
 * that has no bar.
 */
final class EmbeddingProgress {
  private static final int MINUTE = 60;

  private final RunLog log;
  private final LongSupplier nanoClock;
  private final long start;
  private double lastLine;

  EmbeddingProgress(RunLog log, LongSupplier nanoClock) {
    this.log = log;
    this.nanoClock = nanoClock;
    start = nanoClock.getAsLong();
  }

  double seconds() {
    return (nanoClock.getAsLong() - start) / 1e9;
  }

  void update(int done, int total) {
    log.progress().onProgress("Embedding", done, total);
    double now = seconds();
    if (now - lastLine >= MINUTE && done > 0 && done < total) {
      lastLine = now;
      long minutes = (long) Math.ceil(now / done * (total - done) / MINUTE);
      log.print(
          "embedded %,d of %,d; about %s left", done, total, SummaryText.count(minutes, "minute"));
    }
  }
}
