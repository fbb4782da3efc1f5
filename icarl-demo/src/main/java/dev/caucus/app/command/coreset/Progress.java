package dev.caucus.app.command.coreset;

import dev.caucus.app.cli.Meter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Standard error: lines for what is finished, and a bar for what is under way. */
record Progress(PrintWriter err, Meter meter) {
  private static final Duration HEARTBEAT = Duration.ofMinutes(2);

  void say(String format, Object... values) {
    meter.close();
    err.println(String.format(Locale.ROOT, format, values));
  }

  /** Follows one training. A log has no bar, so a long one also gets a line now and then. */
  Training.Listener following(String name) {
    return new Training.Listener() {
      private boolean started;
      private long lastLine = System.nanoTime();

      @Override
      public void onStep(long done, long total, double loss) {
        if (!started && done > 1) {
          say("%s: resumed after step %,d of %,d", name, done - 1, total);
        } else if (System.nanoTime() - lastLine >= HEARTBEAT.toNanos()) {
          say("%s: step %,d of %,d, loss %.3f", name, done, total, loss);
          lastLine = System.nanoTime();
        }
        started = true;
        meter.update(name, done, total);
      }
    };
  }
}
