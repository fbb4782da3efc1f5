package dev.caucus.demo.coreset;

import dev.caucus.demo.run.RunLog;
import java.time.Duration;

/** Follows one training. A log file has no bar, so a long one also gets a line now and then. */
final class TrainingProgress implements TrainingLoop.BatchListener {
  private static final Duration LINE_INTERVAL = Duration.ofMinutes(2);

  private final String name;
  private final RunLog log;
  private boolean started;
  private long lastLine = System.nanoTime();

  TrainingProgress(String name, RunLog log) {
    this.name = name;
    this.log = log;
  }

  @Override
  public void onBatch(long done, long total, double loss) {
    if (!started && done > 1) {
      log.print("%s: resumed after step %,d of %,d", name, done - 1, total);
    } else if (System.nanoTime() - lastLine >= LINE_INTERVAL.toNanos()) {
      log.print("%s: step %,d of %,d, loss %.3f", name, done, total, loss);
      lastLine = System.nanoTime();
    }
    started = true;
    log.progress().onProgress(name, done, total);
  }
}
