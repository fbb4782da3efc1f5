package dev.caucus.core.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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
      "these figures count the neighbours that the approximate search found";
  public static final String POOR_BALLOTS =
      "warning: the search got many neighbours wrong; raise --probes, or leave out --approximate";
  public static final String TOO_FEW_FOR_CELLS =
      "the search was exact, as approximating saves nothing among so few rows";
  public static final String ROBUST_GUARANTEE =
      "by design, every large group of similar rows has at least half its share of the kept ones";
  public static final String EJR_PLUS_HOLDS =
      "every large group of similar rows has its share of the kept ones (EJR+)";
  public static final String EJR_PLUS_FAILS =
      "a group of similar rows has less than its share of the kept ones (EJR+ fails)";
  public static final String LABELS_POINTER = "'caucus labels' shows which labels look wrong";

  private static final int SHOWN_LETTERS = 40;

  private SummaryText() {}

  /** The name is the last column, because its width on a terminal cannot be known. */
  public static String table(List<ClassLine> classes, boolean audited, boolean showsEjrPlus) {
    String layout =
        "%9s %9s" + (audited ? " %12s %9s" + (showsEjrPlus ? " %11s" : "") : "") + "  %6$s%n";
    StringBuilder lines = new StringBuilder("\n");
    lines.append(
        String.format(layout, "rows", "kept", "represented", "isolated", "fair shares", "class"));
    for (ClassLine each : classes) {
      lines.append(
          String.format(
              layout,
              Long.toString(each.rows()),
              Long.toString(each.kept()),
              percent(each.represented(), each.rows()),
              percent(each.emptyBallots(), each.rows()),
              each.satisfiesEjrPlus() ? "yes" : "no",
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
    return method + " stopped early, so herding chose " + count(seats, "more row");
  }

  /** Tells of the rows with an empty ballot, if there are any. */
  public static Optional<String> isolated(List<ClassLine> classes) {
    long isolated = classes.stream().mapToLong(ClassLine::emptyBallots).sum();
    return isolated == 0
        ? Optional.empty()
        : Optional.of(
            "%s of the rows are isolated, with no near neighbour in their class; %s"
                .formatted(percent(isolated, rows(classes)), LABELS_POINTER));
  }

  public static String represented(List<ClassLine> classes) {
    return percent(classes.stream().mapToLong(ClassLine::represented).sum(), rows(classes))
        + " of the rows are represented, with a kept row among their near neighbours";
  }

  public static String ejrPlusFails(long failing, long classes) {
    return String.format(
        Locale.ROOT, "%s, in %,d of %,d classes", EJR_PLUS_FAILS, failing, classes);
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
