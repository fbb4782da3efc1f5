package dev.caucus.report;

import java.util.Locale;

/** One cell of a {@link Grid}. The hint, if any, appears under the pointer. */
public record Cell(String text, Tone tone, String hint) {
  /** How a cell stands out. */
  public enum Tone {
    PLAIN,
    BEST,
    GOOD,
    BAD,
    MUTED
  }

  public static Cell of(String text) {
    return new Cell(text, Tone.PLAIN, "");
  }

  public static Cell of(long count) {
    return of(String.format(Locale.ROOT, "%,d", count));
  }

  /** A number, or a dash for NaN. */
  public static Cell of(double value, int decimals) {
    return Double.isNaN(value) ? of("–").tone(Tone.MUTED) : of(fixed(value, decimals));
  }

  /** Formats a number with a point, whatever the locale. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  public Cell tone(Tone tone) {
    return new Cell(text, tone, hint);
  }

  public Cell bestIf(boolean best) {
    return best ? tone(Tone.BEST) : this;
  }

  public Cell hint(String hint) {
    return new Cell(text, tone, hint);
  }

  Html html(String element, String alignment) {
    String style = tone == Tone.PLAIN ? "" : tone.name().toLowerCase(Locale.ROOT);
    return Html.tag(element)
        .with("class", (style + " " + alignment).strip())
        .with("title", hint)
        .text(text);
  }
}
