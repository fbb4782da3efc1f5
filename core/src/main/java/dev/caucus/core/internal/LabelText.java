package dev.caucus.core.internal;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rules for a label's text that the readers of tables also apply to other cells. */
public final class LabelText {
  // Bounded, as 1e999999999 would be written out in full.
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

  private LabelText() {}

  /** Removes what cannot be seen from both ends. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isInvisible(text.charAt(from))) {
      from++;
    }
    while (to > from && isInvisible(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** The one spelling that all spellings of a number share. Empty if the text is no number. */
  public static Optional<String> plainNumber(String text) {
    return NUMBER.matcher(text).matches()
        ? Optional.of(new BigDecimal(text).stripTrailingZeros().toPlainString())
        : Optional.empty();
  }

  private static boolean isInvisible(char letter) {
    return letter <= ' '
        || (letter >= 0xa0
            && (Character.isSpaceChar(letter) || letter == 0xfeff || letter == 0x200b));
  }
}
