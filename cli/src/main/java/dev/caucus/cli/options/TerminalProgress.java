package dev.caucus.cli.options;

import dev.caucus.demo.run.RunLog;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears only on a terminal, and only for slow work. */
public final class TerminalProgress implements AutoCloseable {
  private static final long QUIET_NANOS = 500_000_000;

  private final boolean visible = isTerminal();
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
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .clearDisplayOnFinish()
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  /** A log that shows this bar, and takes it off the screen before each line. */
  public RunLog logTo(PrintWriter err) {
    return new RunLog(
        line -> {
          close();
          err.println(line);
        },
        this::update);
  }

  /** Takes the bar off the screen, until the next update. */
  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  /** Java can tell only whether input and output both are a terminal, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    String told = System.getProperty("caucus.terminal");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    // From JDK 22 to 24 there is a console even when the streams are piped.
    int release = Runtime.version().feature();
    return (release < 22 || release > 24) && System.console() != null;
  }
}
