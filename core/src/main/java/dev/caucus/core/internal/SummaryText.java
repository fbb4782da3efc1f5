package dev.caucus.core.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** The lines that sum a selection up, wherever it has run. */
public final class SummaryText {
  /** One class's part in a selection. The last three are unknown without an audit. */
  public record ClassLine(
      String name,
      long rows,
      long kept,
      long represented,
      long emptyBallots,
      boolean satisfiesEjrPlus)
      implements Serializable {}

  public static final String OF_APPROXIMATE_BALLOTS =
      "the audit, and the table above, speak of the approximate ballots";
  public static final String POOR_BALLOTS =
      "warning: these ballots are far from the true ones; raise --probes, or leave out --approximate";
  public static final String TOO_FEW_FOR_CELLS =
      "the ballots are exact, as cells save nothing among so few rows";
  public static final String ROBUST_GUARANTEE =
      "robust provides PJR to groups of twice the usual size, by its construction";

  private static final int SHOWN_LETTERS = 40;

  private SummaryText() {}

  /** The name is the last column, because its width on a terminal cannot be known. */
  public static String table(List<ClassLine> classes, boolean audited, boolean showsEjrPlus) {
    String layout =
        "%9s %9s" + (audited ? " %12s %14s" + (showsEjrPlus ? " %6s" : "") : "") + "  %6$s%n";
    StringBuilder lines = new StringBuilder("\n");
    lines.append(
        String.format(layout, "rows", "kept", "represented", "empty ballots", "EJR+", "class"));
    for (ClassLine each : classes) {
      lines.append(
          String.format(
              layout,
              Long.toString(each.rows()),
              Long.toString(each.kept()),
              percent(each.represented(), each.rows()),
              percent(each.emptyBallots(), each.rows()),
              each.satisfiesEjrPlus() ? "holds" : "fails",
              each.name()));
    }
    return lines.toString();
  }

  public static String kept(String method, List<ClassLine> classes, String size) {
    long kept = classes.stream().mapToLong(ClassLine::kept).sum();
    return String.format(
        Locale.ROOT,
        "%s kept %,d of %,d rows (%s), %s",
        method,
        kept,
        rows(classes),
        percent(kept, rows(classes)),
        size);
  }

  public static String filled(String method, long seats) {
    return "herding filled " + count(seats, "seat") + " that " + method + " left empty";
  }

  public static String represented(List<ClassLine> classes) {
    return "%s of the rows approve of a kept row; %s approve of no row at all"
        .formatted(
            percent(classes.stream().mapToLong(ClassLine::represented).sum(), rows(classes)),
            percent(classes.stream().mapToLong(ClassLine::emptyBallots).sum(), rows(classes)));
  }

  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** A user's text, shortened and made safe for one line of a terminal. */
  public static String printable(String text) {
    boolean cut = text.codePointCount(0, text.length()) > SHOWN_LETTERS;
    String start = cut ? text.substring(0, text.offsetByCodePoints(0, SHOWN_LETTERS)) : text;
    return start.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "\ufffd") + (cut ? "..." : "");
  }

  private static long rows(List<ClassLine> classes) {
    return classes.stream().mapToLong(ClassLine::rows).sum();
  }

  /** Shows 0% and 100% only where they are exact. */
  private static String percent(long part, long whole) {
    double share = 100.0 * part / whole;
    return String.format(
        Locale.ROOT,
        "%.1f%%",
        part > 0 && part < whole ? Math.max(0.1, Math.min(99.9, share)) : share);
  }
}
