package dev.caucus.report;

import java.util.Locale;

/** One cell of a {@link HtmlTable}. The hint, if any, appears under the pointer. */
public record TableCell(String text, Tone tone, String hint) {
  /** How a cell stands out. */
  public enum Tone {
    PLAIN,
    BEST,
    GOOD,
    BAD,
    MUTED
  }

  public static TableCell of(String text) {
    return new TableCell(text, Tone.PLAIN, "");
  }

  public static TableCell of(long count) {
    return of(String.format(Locale.ROOT, "%,d", count));
  }

  /** A number, or a dash for NaN. */
  public static TableCell of(double value, int decimals) {
    return Double.isNaN(value) ? of("–").tone(Tone.MUTED) : of(fixed(value, decimals));
  }

  /** Formats a number with a point, whatever the locale. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  public TableCell tone(Tone tone) {
    return new TableCell(text, tone, hint);
  }

  public TableCell bestIf(boolean best) {
    return best ? tone(Tone.BEST) : this;
  }

  public TableCell hint(String hint) {
    return new TableCell(text, tone, hint);
  }

  Html html(String element, String alignment) {
    String style = tone == Tone.PLAIN ? "" : tone.name().toLowerCase(Locale.ROOT);
    return Html.tag(element)
        .with("class", (style + " " + alignment).strip())
        .with("title", hint)
        .text(text);
  }
}
