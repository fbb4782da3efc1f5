package dev.caucus.cli.coreset;

import dev.caucus.cli.options.TerminalProgress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Standard error: lines for what is finished, and a bar for what is under way. */
record ProgressPrinter(PrintWriter err, TerminalProgress meter) {
  private static final Duration HEARTBEAT = Duration.ofMinutes(2);

  void print(String format, Object... values) {
    meter.close();
    err.println(String.format(Locale.ROOT, format, values));
  }

  /** Follows one training. A log has no bar, so a long one also gets a line now and then. */
  TrainingLoop.BatchListener listenerFor(String name) {
    return new TrainingLoop.BatchListener() {
      private boolean started;
      private long lastLine = System.nanoTime();

      @Override
      public void onBatch(long done, long total, double loss) {
        if (!started && done > 1) {
          print("%s: resumed after step %,d of %,d", name, done - 1, total);
        } else if (System.nanoTime() - lastLine >= HEARTBEAT.toNanos()) {
          print("%s: step %,d of %,d, loss %.3f", name, done, total, loss);
          lastLine = System.nanoTime();
        }
        started = true;
        meter.update(name, done, total);
      }
    };
  }
}
