package dev.caucus.data.table;

import dev.caucus.core.internal.LabelText;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.Message;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares and quotes the text of a cell. */
public final class CellText {
  /** So many names are shown of a list. */
  public static final int LISTED = 12;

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

  /** Quotes the first few names, and counts the rest. */
  public static Message quoteAll(Collection<String> names) {
    return Message.list(names.stream().map(CellText::quote).toList(), ", ", LISTED);
  }

  /** Equal for texts that differ only in case, width, or how accents are composed. */
  public static String fold(String text) {
    return Normalizer.normalize(LabelText.trim(text), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT);
  }

  /** Equal for texts that a person would take for the same. */
  public static String lookalikeKey(String text) {
    return DECORATION.matcher(fold(text)).replaceAll("");
  }

  public static boolean meansMissing(String text) {
    return MISSING.contains(text);
  }
}
