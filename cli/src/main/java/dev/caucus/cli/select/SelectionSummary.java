package dev.caucus.cli.select;

import static dev.caucus.core.internal.SummaryText.count;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.caucus.cli.options.OutvotedWarning;
import dev.caucus.core.Audit;
import dev.caucus.core.Audit.Witness;
import dev.caucus.core.BallotAccuracy;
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

/** What {@code select} tells on standard error: what it kept, what looks wrong, and the audit. */
final class SelectionSummary {
  private static final int LISTED = 5;
  private static final int NEGLIGIBLE_ONE_IN = 40;

  private final PrintWriter err;
  private final LabelledRows data;

  SelectionSummary(PrintWriter err, LabelledRows data) {
    this.err = err;
    this.data = data;
  }

  void describeSelection(ElectionOptions options, int seats, AuditedSelection selection) {
    List<ClassLine> classes = classLines(selection);
    describeSize(options, seats, selection, classes);
    List<String> vanished =
        classes.stream().filter(c -> c.kept() == 0).map(c -> "'" + c.name() + "'").toList();
    if (!vanished.isEmpty()) {
      printLine(
          "warning: %s, with no row kept: %s; --per-class keeps every class",
          vanished.size() == 1 ? "a class vanishes" : vanished.size() + " classes vanish",
          abridged(vanished));
    }
    int kept = selection.rows().length;
    if (selection.outvoted() > kept / NEGLIGIBLE_ONE_IN) {
      err.println(OutvotedWarning.text(options.method(), selection.outvoted(), kept, "rows"));
    } else {
      SummaryText.isolated(classes).ifPresent(err::println);
    }
    err.println(
        SummaryText.table(
            classes, selection.isAudited(), options.isPerClass() && options.checksEjrPlus()));
    if (selection.isAudited()) {
      describeAudit(selection, options, classes);
    }
  }

  void describeSearch(
      boolean approximate,
      List<BallotAccuracy> accuracy,
      BallotKind kind,
      DistanceBackend backend) {
    if (approximate && accuracy.isEmpty()) {
      err.println(SummaryText.TOO_FEW_FOR_CELLS);
    }
    accuracy.stream().map(each -> "approximate, " + each).distinct().forEach(err::println);
    if (accuracy.stream().anyMatch(BallotAccuracy::isPoor)) {
      err.println(SummaryText.POOR_BALLOTS);
    }
    printLine("neighbours: %s; back end: %s", kind, backend.description());
  }

  private void describeSize(
      ElectionOptions options, int seats, AuditedSelection selection, List<ClassLine> classes) {
    String method = options.method().toString();
    String size =
        String.format(
            Locale.ROOT, options.isPerClass() ? "up to %,d a class" : "for a target of %,d", seats);
    err.println(
        SummaryText.kept(method, classes, options.isSelfSized() ? "a number that it chose" : size));
    if (options.ignoresRatio()) {
      printLine("warning: %s decides how many rows to keep, so --ratio had no effect", method);
    }
    if (selection.filledByHerding() > 0) {
      err.println(SummaryText.filled(method, selection.filledByHerding()));
    }
    if (!options.isPerClass()
        && !options.isSelfSized()
        && selection.rows().length < Math.min(seats, data.labels().length)) {
      printLine(
          options.method().has(Trait.STOPS_EARLY)
              ? "it stops once every group of similar rows has its share; --completion seqp goes on"
              : "it stopped early, as no other row is a near neighbour of any in its class");
    }
  }

  private List<ClassLine> classLines(AuditedSelection selection) {
    int[] kept = countByClass(Arrays.stream(selection.rows()));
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
    err.println(SummaryText.represented(classes));
    List<Witness> violations = selection.violations();
    if (!options.checksEjrPlus()) {
      err.println(SummaryText.ROBUST_GUARANTEE);
    } else if (violations.isEmpty()) {
      err.println(SummaryText.EJR_PLUS_HOLDS);
    } else {
      err.println(
          options.isPerClass()
              ? SummaryText.ejrPlusFails(violations.size(), classes.size())
              : SummaryText.EJR_PLUS_FAILS);
      describe(Collections.max(violations, comparingInt(each -> each.voters().size())));
    }
    if (selection.audits().values().stream().anyMatch(Audit::isOfApproximateBallots)) {
      err.println(SummaryText.OF_APPROXIMATE_BALLOTS);
    }
  }

  private void describe(Witness group) {
    printLine(
        "  %s of '%s' (%s) are near row %d, which was not kept; their share is %s, and each has fewer",
        count(group.voters().size(), "row"),
        nameOf(data.labels()[group.candidate()]),
        abridged(group.voters().stream().map(data.numberInFile()::applyAsInt).toList()),
        data.numberInFile().applyAsInt(group.candidate()),
        count(group.demand(), "kept neighbour"));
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
