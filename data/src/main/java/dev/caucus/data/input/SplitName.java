package dev.caucus.data.input;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the split in the name of a file or an array, such as {@code x_train}. */
public final class SplitName {
  public static final String TRAINING = "train";

  private static final Pattern WORD =
      Pattern.compile(
          "(?<![a-z])(train|test|val|dev|eval|unsupervised)(?:ing|id|idation)?(?![a-z])");

  private SplitName() {}

  /** Empty if the name tells none. */
  public static String of(String name) {
    Matcher word = WORD.matcher(name.toLowerCase(Locale.ROOT));
    return word.find() ? word.group(1) : "";
  }
}
