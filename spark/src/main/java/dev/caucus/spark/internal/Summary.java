package dev.caucus.spark.internal;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.core.internal.SummaryText.ClassLine;
import dev.caucus.core.internal.distributed.SearchPlan;
import dev.caucus.spark.internal.ClassElections.ClassOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The summary of {@code select}, from what the classes' tasks report. */
final class Summary {
  private Summary() {}

  static List<String> of(
      ClassElections elections, List<ClassOutcome> outcomes, int width, String labelColumn) {
    SelectionSettings settings = elections.settings();
    List<ClassLine> table =
        outcomes.stream()
            .sorted(comparingLong(ClassOutcome::label))
            .map(ClassOutcome::line)
            .toList();
    int rows = IntStream.of(elections.classes().sizes()).sum();
    String method = settings.method().toString();
    // A rule with slack gives up EJR+ by design, so its failure would tell nothing.
    boolean checksEjrPlus = settings.method().selector().slack() == 1;
    List<String> lines = new ArrayList<>();
    String shape = SummaryText.count(rows, "row") + ", " + SummaryText.count(width, "feature");
    lines.add(
        String.format(
            Locale.ROOT, "%s, %,d classes; labels from '%s'", shape, table.size(), labelColumn));
    String size = String.format(Locale.ROOT, "up to %,d a class", settings.perClass());
    lines.add(SummaryText.kept(method, table, size));
    long filled = outcomes.stream().mapToLong(ClassOutcome::filledByHerding).sum();
    if (filled > 0) {
      lines.add(SummaryText.filled(method, filled));
    }
    SummaryText.isolated(table).ifPresent(lines::add);
    lines.add(SummaryText.table(table, settings.audits(), checksEjrPlus));
    if (settings.audits()) {
      lines.add(SummaryText.represented(table));
      lines.add(checksEjrPlus ? verdict(table) : SummaryText.ROBUST_GUARANTEE);
      if (!settings.search().isExactFor(rows)) {
        lines.add(SummaryText.OF_APPROXIMATE_BALLOTS);
      }
    }
    SearchPlan plan = elections.plan();
    if (plan == null) {
      return lines;
    }
    lines.addAll(plan.describe(outcomes.stream().map(ClassOutcome::accuracy).toList()));
    String backends =
        outcomes.stream().map(ClassOutcome::backend).distinct().sorted().collect(joining(" and "));
    lines.add(
        "neighbours: " + settings.search().kind() + "; back end of the executors: " + backends);
    return lines;
  }

  private static String verdict(List<ClassLine> table) {
    long failing = table.stream().filter(each -> !each.satisfiesEjrPlus()).count();
    return failing == 0
        ? SummaryText.EJR_PLUS_HOLDS
        : SummaryText.ejrPlusFails(failing, table.size());
  }
}
