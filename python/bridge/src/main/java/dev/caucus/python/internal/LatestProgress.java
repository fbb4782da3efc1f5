package dev.caucus.python.internal;

import dev.caucus.core.ProgressListener;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Keeps the last report for Python to poll, so that no worker waits for Python's lock. */
public final class LatestProgress implements ProgressListener {
  public record ProgressReport(String stage, long done, long total) {}

  private final AtomicReference<@Nullable ProgressReport> latest = new AtomicReference<>();

  @Override
  public void onProgress(String stage, long done, long total) {
    latest.set(new ProgressReport(stage, done, total));
  }

  /** The last report, unless it has been taken already. */
  public @Nullable ProgressReport take() {
    return latest.getAndSet(null);
  }
}
