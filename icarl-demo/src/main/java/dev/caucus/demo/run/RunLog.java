package dev.caucus.demo.run;

import dev.caucus.core.ProgressListener;
import dev.caucus.embed.DownloadListener;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Where an experiment tells what it does: lines for finished work, and the progress of the rest.
 */
public record RunLog(Consumer<String> lines, ProgressListener progress)
    implements DownloadListener {
  public void print(String format, Object... values) {
    lines.accept(String.format(Locale.ROOT, format, values));
  }

  @Override
  public void onMessage(String line) {
    lines.accept(line);
  }

  @Override
  public void onProgress(long done, long total) {
    progress.onProgress("Kilobytes", done / 1000, total / 1000);
  }
}
