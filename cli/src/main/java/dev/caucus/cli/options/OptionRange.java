package dev.caucus.cli.options;

import dev.caucus.data.io.UserException;
import org.jspecify.annotations.Nullable;

/** Refuses a number that is out of an option's range. */
public final class OptionRange {
  private OptionRange() {}

  public static void requireAtLeast(String option, @Nullable Integer value, int least) {
    if (value != null && value < least) {
      throw new UserException(option + " must be at least " + least + ", but is " + value);
    }
  }
}
