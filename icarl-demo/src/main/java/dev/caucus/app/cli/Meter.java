package dev.caucus.app.cli;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears only on a terminal, and only for slow work. */
public final class Meter implements AutoCloseable {
  private static final long QUIET_NANOS = 500_000_000;

  // Java cannot tell whether standard error is a terminal, so the launcher does.
  private final boolean visible = Boolean.getBoolean("caucus.terminal");
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private String stage = "";

  /** Shows how far a stage has come. A new stage replaces the bar of the one before. */
  public synchronized void update(String stage, long done, long total) {
    if (!visible || System.nanoTime() - start < QUIET_NANOS) {
      return;
    }
    if (bar == null || !stage.equals(this.stage)) {
      close();
      this.stage = stage;
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .clearDisplayOnFinish()
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  /** Takes the bar off the screen, until the next update. */
  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
