package dev.caucus.app.command.select;

import static dev.caucus.app.data.table.CellText.count;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.caucus.app.command.OutvotedWarning;
import dev.caucus.app.data.table.CellText;
import dev.caucus.app.data.table.Rescaling;
import dev.caucus.app.data.table.Table;
import dev.caucus.core.Audit;
import dev.caucus.core.Audit.Witness;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.SelectionMethod.Trait;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What {@code select} tells on standard error. The audit comes last, where it stays in view. */
final class SelectionSummary {
  private static final int LISTED = 5;
  private static final int NEGLIGIBLE_ONE_IN = 40;

  private final PrintWriter err;
  private final Table table;

  SelectionSummary(PrintWriter err, Table table) {
    this.err = err;
    this.table = table;
  }

  void describeData(Rescaling rescaling) {
    say(
        "%s: %s, %s%s, %,d classes; labels from %s",
        table.origin().file(),
        count(table.labels().length, "row"),
        count(table.features()[0].length, "feature"),
        rescaling == Rescaling.NONE ? "" : " rescaled by " + rescaling,
        table.classNames().size(),
        table.labelSource());
    table.notes().forEach(err::println);
    err.flush();
  }

  void tell(String line) {
    err.println(line);
    err.flush();
  }

  void describeSelection(ElectionOptions options, int seats, AuditedSelection selection) {
    int[] kept = countByClass(Arrays.stream(selection.rows()));
    describeClasses(selection, kept, options.isPerClass() && options.checksEjrPlus());
    int total = table.labels().length;
    String size = options.isPerClass() ? "up to %,d a class" : "t = %,d";
    say(
        "%s kept %,d of %,d rows (%s), %s",
        options.method(),
        selection.rows().length,
        total,
        percent(selection.rows().length, total),
        options.isSelfSized() ? "a size of its own" : String.format(Locale.ROOT, size, seats));
    if (options.ignoresRatio()) {
      say("warning: %s decides how many rows to keep, so --ratio had no effect", options.method());
    }
    if (selection.filledByHerding() > 0) {
      say(
          "herding filled %s that %s left empty",
          count(selection.filledByHerding(), "seat"), options.method());
    }
    if (!options.isPerClass()
        && !options.isSelfSized()
        && selection.rows().length < Math.min(seats, total)) {
      say(
          options.method().has(Trait.STOPS_EARLY)
              ? "it stops when no group is owed a seat; --completion seqp fills the rest"
              : "nobody approves of any other row");
    }
    if (selection.isAudited()) {
      describeVerdict(selection, options);
    }
    if (selection.outvoted() > selection.rows().length / NEGLIGIBLE_ONE_IN) {
      err.println(
          OutvotedWarning.text(
              options.method(), selection.outvoted(), selection.rows().length, "rows"));
    }
    List<String> vanished =
        IntStream.range(0, kept.length)
            .filter(c -> kept[c] == 0)
            .mapToObj(c -> "'" + nameOf(c) + "'")
            .toList();
    if (!vanished.isEmpty()) {
      say(
          "warning: %s, with no row kept: %s; --per-class keeps every class",
          vanished.size() == 1 ? "a class vanishes" : vanished.size() + " classes vanish",
          abridged(vanished));
    }
  }

  void describeBackend(boolean used, BallotKind kind, DistanceBackend backend) {
    if (used) {
      say("ballots: %s; back end: %s", kind, backend.description());
    } else {
      say("back end: none was needed");
    }
  }

  // The name is the last column, because its width on a terminal cannot be known.
  private void describeClasses(AuditedSelection selection, int[] kept, boolean showsEjrPlus) {
    int[] sizes = countByClass(IntStream.range(0, table.labels().length));
    String layout =
        "%9s %9s"
            + (selection.isAudited() ? " %12s %14s" + (showsEjrPlus ? " %6s" : "") : "")
            + "  %6$s%n";
    StringBuilder lines = new StringBuilder("\n");
    lines.append(
        String.format(layout, "rows", "kept", "represented", "empty ballots", "EJR+", "class"));
    for (int c = 0; c < sizes.length; c++) {
      Audit audit = selection.audits().get(c);
      lines.append(
          String.format(
              layout,
              Integer.toString(sizes[c]),
              Integer.toString(kept[c]),
              audit == null ? "" : percent(audit.represented(), audit.voters()),
              audit == null ? "" : percent(audit.emptyBallots(), audit.voters()),
              audit == null || audit.satisfiesEjrPlus() ? "holds" : "fails",
              nameOf(c)));
    }
    err.println(lines);
  }

  private void describeVerdict(AuditedSelection selection, ElectionOptions options) {
    boolean perClass = options.isPerClass();
    int total = table.labels().length;
    if (selection.audits().values().stream().anyMatch(Audit::isOfApproximateBallots)) {
      say("the audit, and the table above, speak of the approximate ballots");
    }
    say(
        "%s of the rows approve of a kept row; %s approve of no row at all",
        percent(selection.audits().values().stream().mapToInt(Audit::represented).sum(), total),
        percent(selection.audits().values().stream().mapToInt(Audit::emptyBallots).sum(), total));
    if (!options.checksEjrPlus()) {
      say(
          "%s provides PJR to groups of twice the usual size, by its construction",
          options.method());
      return;
    }
    if (selection.violations().isEmpty()) {
      say("EJR+ holds%s", perClass ? " in every class" : "");
      return;
    }
    Witness worst = Collections.max(selection.violations(), comparingInt(v -> v.voters().size()));
    say(
        "EJR+ fails%s: %s of '%s' (%s) would keep row %d, and none has the %s that their number earns",
        perClass
            ? " in "
                + selection.violations().size()
                + " of "
                + selection.audits().size()
                + " classes"
            : "",
        count(worst.voters().size(), "row"),
        nameOf(table.labels()[worst.candidate()]),
        abridged(worst.voters().stream().map(table.numberInFile()::applyAsInt).toList()),
        table.numberInFile().applyAsInt(worst.candidate()),
        count(worst.demand(), "winner"));
  }

  private int[] countByClass(IntStream rows) {
    int[] counts = new int[table.classNames().size()];
    rows.forEach(row -> counts[table.labels()[row]]++);
    return counts;
  }

  private String nameOf(int label) {
    return CellText.printable(table.classNames().get(label));
  }

  private void say(String format, Object... values) {
    err.println(String.format(Locale.ROOT, format, values));
  }

  private static String abridged(List<?> items) {
    return items.stream()
        .limit(LISTED)
        .map(String::valueOf)
        .collect(joining(", ", "", items.size() > LISTED ? ", ..." : ""));
  }

  /** Shows 0% and 100% only where they are exact. */
  private static String percent(int part, int whole) {
    double share = 100.0 * part / whole;
    return String.format(
        Locale.ROOT,
        "%.1f%%",
        part > 0 && part < whole ? Math.max(0.1, Math.min(99.9, share)) : share);
  }
}
