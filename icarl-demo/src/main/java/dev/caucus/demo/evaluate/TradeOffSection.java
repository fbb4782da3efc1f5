package dev.caucus.demo.evaluate;

import static dev.caucus.report.TableCell.fixed;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.caucus.report.Chart;
import dev.caucus.report.Figure;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.Series;
import dev.caucus.report.TableCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;

/** The report's first part: what each method gives up in accuracy for the rows that it saves. */
record TradeOffSection(EvaluationResults results) {
  private static final double POINT = 0.01;

  void addTo(Page page) {
    page.highlights(highlights())
        .section("Accuracy against reduction")
        .paragraph(
            "Reduction is the share of training rows that a method removes, so up and"
                + " to the right is better. A method is on the Pareto front if no other is at"
                + " least as good by both measures and better by one. A number after a name"
                + " is the target size as a share of the rows. NoR is no reduction, NoA drops"
                + " the rows that get no vote, and R is a random sample. SEJR, S2EJR, ES,"
                + " SeqP, Paced and Robust are voting methods: each row votes for its near"
                + " neighbours of the same class.");
    Metric.ACCURACIES.forEach(accuracy -> page.figures(scatter(accuracy)));
    page.table(averages());
    if (!results.swept().isEmpty()) {
      page.subsection("All ratios");
      Metric.ACCURACIES.forEach(accuracy -> page.figures(curves(accuracy)));
    }
  }

  private List<Page.Highlight> highlights() {
    List<Page.Highlight> highlights = new ArrayList<>();
    for (Metric accuracy : Metric.ACCURACIES) {
      List<MethodSetting> front = byReduction(results.front(accuracy));
      MethodSetting best = front.get(0);
      double floor = FoldScores.round(results.average(best, accuracy) - POINT);
      MethodSetting smallest =
          front.stream()
              .filter(setting -> results.average(setting, accuracy) >= floor)
              .max(comparingDouble(setting -> results.average(setting, Metric.REDUCTION)))
              .orElseThrow();
      highlights.add(highlight(best, "Best " + accuracy.title(), accuracy));
      if (!smallest.equals(best)) {
        highlights.add(
            highlight(smallest, "Fewest rows within 0.01 of that " + accuracy.title(), accuracy));
      }
    }
    return highlights;
  }

  private Page.Highlight highlight(MethodSetting setting, String why, Metric accuracy) {
    return new Page.Highlight(
        setting.name(),
        "%s: %s, with %s%% of the rows"
            .formatted(
                why,
                fixed(results.average(setting, accuracy), 3),
                fixed(100 * (1 - results.average(setting, Metric.REDUCTION)), 0)));
  }

  private Figure scatter(Metric accuracy) {
    List<MethodSetting> front = byReduction(results.front(accuracy));
    Chart chart = frame(accuracy, results.compared());
    chart.add(
        Series.dashed("Pareto front", reductions(front), results.averages(front, accuracy))
            .color(Series.GREY));
    chart.add(points("Voting methods", setting -> !setting.isBaseline(), accuracy).color(0));
    chart.add(points("Baselines", MethodSetting::isBaseline, accuracy).color(1));
    results.compared().forEach(setting -> label(chart, setting, accuracy));
    String names = front.stream().map(MethodSetting::name).collect(joining(", "));
    return chart.figure(accuracy.title() + " against reduction. On the front: " + names + ".");
  }

  private Figure curves(Metric accuracy) {
    Chart chart = frame(accuracy, EvaluationResults.union(results.compared(), results.swept()));
    results.swept().stream()
        .collect(groupingBy(MethodSetting::family, LinkedHashMap::new, toList()))
        .forEach((family, settings) -> chart.add(curve(family, byReduction(settings), accuracy)));
    Predicate<MethodSetting> offTheCurves = setting -> setting.sweep().isEmpty();
    chart.add(points("Others", offTheCurves, accuracy).color(Series.GREY));
    results.compared().stream().filter(offTheCurves).forEach(each -> label(chart, each, accuracy));
    return chart.figure(accuracy.title() + " as the target size shrinks, from left to right.");
  }

  private HtmlTable averages() {
    boolean single = results.dataSets().size() == 1;
    HtmlTable grid =
        new HtmlTable("Method", "SVM accuracy", "3-NN accuracy", "Reduction", "On the front for")
            .caption(
                single
                    ? "± is the standard deviation of the folds. Smaller gaps may be chance."
                    : "Averages over the data sets. The best of each column is marked.");
    List<MethodSetting> svmFront = results.front(Metric.SVM);
    List<MethodSetting> knnFront = results.front(Metric.KNN);
    for (MethodSetting setting : results.compared()) {
      List<TableCell> cells = new ArrayList<>();
      for (Metric metric : Metric.values()) {
        double value = results.average(setting, metric);
        double best = Arrays.stream(results.averages(results.compared(), metric)).max().orElse(0);
        double deviation = results.dataSets().get(0).score(setting).deviation(metric);
        String text = fixed(value, 3) + (single ? " ± " + fixed(deviation, 3) : "");
        cells.add(TableCell.of(text).bestIf(value == best));
      }
      boolean svm = svmFront.contains(setting);
      boolean knn = knnFront.contains(setting);
      cells.add(TableCell.of(svm && knn ? "both" : svm ? "SVM" : knn ? "3-NN" : ""));
      grid.row(setting.name(), cells);
    }
    return grid;
  }

  /** The axis runs between whole hundredths, so that a tiny gap cannot fill the chart. */
  private Chart frame(Metric accuracy, List<MethodSetting> shown) {
    DoubleSummaryStatistics values =
        Arrays.stream(results.averages(shown, accuracy)).summaryStatistics();
    return new Chart("Reduction", accuracy.title())
        .xRange(0, 1)
        .yRange(
            POINT * (Math.ceil(values.getMin() / POINT) - 1),
            Math.min(1, POINT * (Math.floor(values.getMax() / POINT) + 1)));
  }

  private void label(Chart chart, MethodSetting setting, Metric accuracy) {
    double reduction = results.average(setting, Metric.REDUCTION);
    chart.label(setting.name(), reduction, results.average(setting, accuracy));
  }

  private Series points(String name, Predicate<MethodSetting> shown, Metric accuracy) {
    List<MethodSetting> settings = results.compared().stream().filter(shown).toList();
    return Series.scatter(name, reductions(settings), results.averages(settings, accuracy));
  }

  private Series curve(String name, List<MethodSetting> settings, Metric accuracy) {
    return Series.line(name, reductions(settings), results.averages(settings, accuracy));
  }

  private double[] reductions(List<MethodSetting> settings) {
    return results.averages(settings, Metric.REDUCTION);
  }

  private List<MethodSetting> byReduction(List<MethodSetting> settings) {
    return settings.stream()
        .sorted(comparingDouble(setting -> results.average(setting, Metric.REDUCTION)))
        .toList();
  }
}
