package dev.caucus.demo.evaluate;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.Provenance;
import dev.caucus.report.TableCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Lays out report.html. */
public record EvaluationReport(
    EvaluationResults results, int folds, List<String> failures, Provenance provenance) {
  public Page page() {
    List<DataSetResult> dataSets = results.dataSets();
    int methods = results.compared().size();
    Page page =
        new Page(
            "Accuracy after reduction",
            "%s on %s, by %s-fold cross-validation"
                .formatted(
                    methods == 1 ? results.compared().get(0).name() : methods + " methods",
                    dataSets.size() == 1 ? dataSets.get(0).name() : dataSets.size() + " data sets",
                    folds));
    failures.forEach(failure -> page.warning("Left out: " + failure));
    new TradeOffSection(results).addTo(page);
    if (methods > 1) {
      new StatisticsSection(results).addTo(page);
    }
    addTables(page);
    addDataSets(page);
    dataSets.forEach(each -> provenance.with("Data set " + each.name(), each.source()));
    return page.provenance(provenance);
  }

  private void addTables(Page page) {
    page.section("By data set")
        .paragraph(
            "The best of each row is marked. Point at a cell for more digits, and for the standard"
                + " deviation of the folds.");
    for (Metric metric : Metric.values()) {
      page.subsection(metric.title()).table(byDataSet(results.compared(), metric));
      if (!results.swept().isEmpty()) {
        page.details("All ratios", inner -> inner.table(byDataSet(results.swept(), metric)));
      }
    }
  }

  private HtmlTable byDataSet(List<MethodSetting> settings, Metric metric) {
    HtmlTable grid =
        new HtmlTable(
            Stream.concat(Stream.of("Data set"), settings.stream().map(MethodSetting::name))
                .toList());
    for (DataSetResult dataSet : results.dataSets()) {
      List<TableCell> cells = row(settings, setting -> dataSet.value(setting, metric));
      for (int i = 0; i < cells.size(); i++) {
        FoldScores score = dataSet.score(settings.get(i));
        String hint = fixed(score.value(metric), 4) + " ± " + fixed(score.deviation(metric), 4);
        cells.set(i, cells.get(i).hint(hint));
      }
      grid.row(dataSet.name(), cells);
    }
    return results.dataSets().size() == 1
        ? grid
        : grid.row("Average", row(settings, setting -> results.average(setting, metric)));
  }

  private static List<TableCell> row(
      List<MethodSetting> settings, ToDoubleFunction<MethodSetting> value) {
    double[] values = settings.stream().mapToDouble(value).toArray();
    double best = Arrays.stream(values).max().orElseThrow();
    List<TableCell> cells = new ArrayList<>();
    Arrays.stream(values).forEach(each -> cells.add(TableCell.of(each, 3).bestIf(each == best)));
    return cells;
  }

  private void addDataSets(Page page) {
    HtmlTable grid =
        new HtmlTable("Data set", "Labels", "Rows", "Features", "Classes").textColumns(2);
    for (DataSetResult dataSet : results.dataSets()) {

      grid.row(
          dataSet.name(),
          TableCell.of(dataSet.labels()),
          TableCell.of(dataSet.rows()),
          TableCell.of(dataSet.features()),
          TableCell.of(dataSet.classes()));
    }
    page.section("The data").table(grid);
    List<DataSetResult> pictured =
        results.dataSets().stream().filter(each -> each.picture().isPresent()).toList();
    if (pictured.isEmpty()) {
      return;
    }
    page.paragraph(
        "Each picture applies one method to the whole data set: of those that remove at least half"
            + " of the rows, the most accurate with 3-NN, or else the one that removes most.");
    page.subsection(pictured.get(0).name()).figures(pictured.get(0).picture().orElseThrow());
    for (DataSetResult dataSet : pictured.subList(1, pictured.size())) {
      page.details(dataSet.name(), inner -> inner.figures(dataSet.picture().orElseThrow()));
    }
  }
}
