package dev.caucus.demo.run;

import dev.caucus.core.ProgressListener;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Where an experiment tells what it does: lines for finished work, and the progress of the rest.
 */
public record RunLog(Consumer<String> lines, ProgressListener progress) {
  public void print(String format, Object... values) {
    lines.accept(String.format(Locale.ROOT, format, values));
  }
}
