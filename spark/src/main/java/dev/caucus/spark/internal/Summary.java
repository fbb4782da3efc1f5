package dev.caucus.spark.internal;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.core.internal.SummaryText.ClassLine;
import dev.caucus.core.internal.ballots.AccuracyReport;
import dev.caucus.core.internal.ballots.AccuracySample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The summary of {@code select}, from what the classes' tasks report. */
record Summary(
    ClassTable classes,
    List<ClassOutcome> outcomes,
    int width,
    int probes,
    int cells,
    SelectionSettings settings) {
  List<String> lines(String labelColumn) {
    List<ClassLine> table =
        outcomes.stream()
            .sorted(Comparator.comparingInt(ClassOutcome::classIndex))
            .map(this::line)
            .toList();
    int rows = IntStream.of(classes.sizes()).sum();
    String method = settings.method().toString();
    boolean checksEjrPlus = settings.method().selector().slack() == 1;
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s, %s, %,d classes; labels from '%s'",
            SummaryText.count(rows, "row"),
            SummaryText.count(width, "feature"),
            table.size(),
            labelColumn));
    lines.add(SummaryText.table(table, settings.audits(), checksEjrPlus));
    lines.add(
        SummaryText.kept(
            method, table, String.format(Locale.ROOT, "up to %,d a class", settings.perClass())));
    long filled = outcomes.stream().mapToLong(ClassOutcome::filledByHerding).sum();
    if (filled > 0) {
      lines.add(SummaryText.filled(method, filled));
    }
    if (settings.audits()) {
      lines.addAll(
          settings.isExactFor(rows) ? List.of() : List.of(SummaryText.OF_APPROXIMATE_BALLOTS));
      lines.add(SummaryText.represented(table));
      long failing = table.stream().filter(each -> !each.satisfiesEjrPlus()).count();
      String verdict =
          failing == 0
              ? "EJR+ holds in every class"
              : "EJR+ fails in " + failing + " of " + table.size() + " classes";
      lines.add(checksEjrPlus ? verdict : SummaryText.ROBUST_GUARANTEE);
    }
    lines.addAll(settings.needsBallots() ? ofBallots(rows) : List.of("back end: none was needed"));
    return lines;
  }

  private List<String> ofBallots(int rows) {
    List<String> lines = new ArrayList<>();
    if (!settings.isExactFor(rows)) {
      AccuracySample check =
          outcomes.stream()
              .map(ClassOutcome::sampleCheck)
              .reduce(AccuracySample.NONE, AccuracySample::plus);
      AccuracyReport report =
          new AccuracyReport(
              settings.neighbourhood().toString(),
              probes,
              cells,
              settings.approximation().longestBallot(),
              check);
      lines.add("approximate, " + report);
      lines.addAll(report.isPoor() ? List.of(SummaryText.POOR_BALLOTS) : List.of());
    } else if (settings.probes() >= 0) {
      lines.add(SummaryText.TOO_FEW_FOR_CELLS);
    }
    String backends =
        outcomes.stream()
            .map(ClassOutcome::backend)
            .distinct()
            .sorted()
            .collect(Collectors.joining(" and "));
    lines.add("ballots: " + settings.neighbourhood() + "; back end of the executors: " + backends);
    return lines;
  }

  private ClassLine line(ClassOutcome outcome) {
    return new ClassLine(
        SummaryText.printable(classes.names().get(outcome.classIndex())),
        classes.sizes()[outcome.classIndex()],
        outcome.kept(),
        outcome.represented(),
        outcome.emptyBallots(),
        outcome.satisfiesEjrPlus());
  }
}
