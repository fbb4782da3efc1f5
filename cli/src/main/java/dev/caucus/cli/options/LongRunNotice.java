package dev.caucus.cli.options;

import dev.caucus.core.ProgressListener;
import dev.caucus.core.internal.SummaryText;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Passes progress on, and says once, after a few seconds, if an exact search will take long. */
final class LongRunNotice implements ProgressListener {
  // The first second goes to compiling, and would spoil the estimate.
  private static final double WARM_UP_SECONDS = 1;
  private static final double TIMED_SECONDS = 2;
  private static final double LONG_SECONDS = 60;

  private final ProgressListener next;
  private final Consumer<String> notice;
  private final LongSupplier nanos;
  private String stage = "";
  private String exactStage = "";
  private double since;
  private long doneBefore;
  private boolean told;

  LongRunNotice(ProgressListener next, Consumer<String> notice, LongSupplier nanos) {
    this.next = next;
    this.notice = notice;
    this.nanos = nanos;
  }

  @Override
  public void onExactSearch(String name) {
    exactStage = name;
  }

  @Override
  public void onProgress(String name, long done, long total) {
    double now = nanos.getAsLong() / 1e9;
    if (!name.equals(stage)) {
      stage = name;
      since = now;
      doneBefore = -1;
    } else if (doneBefore < 0 && now - since >= WARM_UP_SECONDS) {
      since = now;
      doneBefore = done;
    } else if (doneBefore >= 0
        && now - since >= TIMED_SECONDS
        && !told
        && name.equals(exactStage)) {
      double left = (now - since) * (total - done) / Math.max(1, done - doneBefore);
      told = left >= LONG_SECONDS;
      if (told) {
        notice.accept("comparing every pair will take about " + roundedDuration(left));
      }
    }
    next.onProgress(name, done, total);
  }

  private static String roundedDuration(double seconds) {
    return seconds < 7200
        ? SummaryText.count(Math.round(seconds / 60), "minute")
        : SummaryText.count(Math.round(seconds / 3600), "hour");
  }
}
