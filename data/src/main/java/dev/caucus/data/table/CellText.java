package dev.caucus.data.table;

import dev.caucus.core.internal.SummaryText;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Trims, compares and quotes the text of a cell. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of(
          "", "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N",
          "<null>");

  /** Spaces, a full stop, and terminal, HTML or Markdown styling. */
  private static final Pattern DECORATION =
      Pattern.compile("\\s|\\.$|\\e\\[[\\d;]*m|</?[a-z]+>|\\*\\*");

  private CellText() {}

  public static String quote(String text) {
    return "'" + SummaryText.printable(text) + "'";
  }

  /** Joins the first so many items, and counts the rest. */
  public static String list(List<String> items, String separator, int most) {
    return String.join(separator, items.subList(0, Math.min(most, items.size())))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }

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

  /** Equal for texts that differ only in case, width, or how accents are composed. */
  public static String fold(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Equal for texts that a person would take for the same. */
  public static String look(String text) {
    return DECORATION.matcher(fold(text)).replaceAll("");
  }

  public static boolean meansMissing(String text) {
    return MISSING.contains(text);
  }

  private static boolean isInvisible(char letter) {
    return letter <= ' '
        || (letter >= 0xa0
            && (Character.isSpaceChar(letter) || letter == 0xfeff || letter == 0x200b));
  }
}
