package dev.caucus.cli.select;

import static dev.caucus.core.internal.SummaryText.count;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.caucus.cli.options.OutvotedWarning;
import dev.caucus.core.Audit;
import dev.caucus.core.Audit.Witness;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.core.internal.SummaryText.ClassLine;
import dev.caucus.data.LabelledRows;
import java.io.PrintWriter;
import java.util.ArrayList;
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
  private final LabelledRows data;

  SelectionSummary(PrintWriter err, LabelledRows data) {
    this.err = err;
    this.data = data;
  }

  void println(String line) {
    err.println(line);
    err.flush();
  }

  void describeSelection(ElectionOptions options, int seats, AuditedSelection selection) {
    int[] kept = countByClass(Arrays.stream(selection.rows()));
    List<ClassLine> classes = classLines(selection, kept);
    err.println(
        SummaryText.table(
            classes, selection.isAudited(), options.isPerClass() && options.checksEjrPlus()));
    int total = data.labels().length;
    String size =
        String.format(Locale.ROOT, options.isPerClass() ? "up to %,d a class" : "t = %,d", seats);
    err.println(
        SummaryText.kept(
            options.method().toString(),
            classes,
            options.isSelfSized() ? "a size of its own" : size));
    if (options.ignoresRatio()) {
      printLine(
          "warning: %s decides how many rows to keep, so --ratio had no effect", options.method());
    }
    if (selection.filledByHerding() > 0) {
      err.println(SummaryText.filled(options.method().toString(), selection.filledByHerding()));
    }
    if (!options.isPerClass()
        && !options.isSelfSized()
        && selection.rows().length < Math.min(seats, total)) {
      printLine(
          options.method().has(Trait.STOPS_EARLY)
              ? "it stops when no group is owed a seat; --completion seqp fills the rest"
              : "nobody approves of any other row");
    }
    if (selection.isAudited()) {
      describeAudit(selection, options, classes);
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
      printLine(
          "warning: %s, with no row kept: %s; --per-class keeps every class",
          vanished.size() == 1 ? "a class vanishes" : vanished.size() + " classes vanish",
          abridged(vanished));
    }
  }

  void describeBackend(boolean used, BallotKind kind, DistanceBackend backend) {
    if (used) {
      printLine("ballots: %s; back end: %s", kind, backend.description());
    } else {
      printLine("back end: none was needed");
    }
  }

  private List<ClassLine> classLines(AuditedSelection selection, int[] kept) {
    int[] sizes = countByClass(IntStream.range(0, data.labels().length));
    List<ClassLine> lines = new ArrayList<>();
    for (int c = 0; c < sizes.length; c++) {
      Audit audit = selection.audits().get(c);
      lines.add(
          audit == null
              ? new ClassLine(nameOf(c), sizes[c], kept[c], 0, 0, true)
              : new ClassLine(
                  nameOf(c),
                  sizes[c],
                  kept[c],
                  audit.represented(),
                  audit.emptyBallots(),
                  audit.satisfiesEjrPlus()));
    }
    return lines;
  }

  private void describeAudit(
      AuditedSelection selection, ElectionOptions options, List<ClassLine> classes) {
    boolean perClass = options.isPerClass();
    if (selection.audits().values().stream().anyMatch(Audit::isOfApproximateBallots)) {
      err.println(SummaryText.OF_APPROXIMATE_BALLOTS);
    }
    err.println(SummaryText.represented(classes));
    if (!options.checksEjrPlus()) {
      err.println(SummaryText.ROBUST_GUARANTEE);
      return;
    }
    if (selection.violations().isEmpty()) {
      printLine("EJR+ holds%s", perClass ? " in every class" : "");
      return;
    }
    Witness worst = Collections.max(selection.violations(), comparingInt(v -> v.voters().size()));
    printLine(
        "EJR+ fails%s: %s of '%s' (%s) would keep row %d, and none has the %s that their number earns",
        perClass
            ? " in "
                + selection.violations().size()
                + " of "
                + selection.audits().size()
                + " classes"
            : "",
        count(worst.voters().size(), "row"),
        nameOf(data.labels()[worst.candidate()]),
        abridged(worst.voters().stream().map(data.numberInFile()::applyAsInt).toList()),
        data.numberInFile().applyAsInt(worst.candidate()),
        count(worst.demand(), "winner"));
  }

  private int[] countByClass(IntStream rows) {
    int[] counts = new int[data.classNames().size()];
    rows.forEach(row -> counts[data.labels()[row]]++);
    return counts;
  }

  private String nameOf(int label) {
    return SummaryText.printable(data.classNames().get(label));
  }

  private void printLine(String format, Object... values) {
    err.println(String.format(Locale.ROOT, format, values));
  }

  private static String abridged(List<?> items) {
    return items.stream()
        .limit(LISTED)
        .map(String::valueOf)
        .collect(joining(", ", "", items.size() > LISTED ? ", ..." : ""));
  }
}
