package dev.caucus.demo.evaluate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.caucus.demo.stats.BergmannHommel;
import dev.caucus.demo.stats.ParetoDominance;
import dev.caucus.demo.stats.Ranks;
import dev.caucus.report.Chart;
import dev.caucus.report.Figure;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.Series;
import dev.caucus.report.TableCell;
import dev.caucus.report.TableCell.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report's comparison of two or more methods: ranks, tests and Pareto counts. */
final class StatisticsSection {
  private static final int FEW_DATA_SETS = 10;
  private static final int ROW_HEIGHT = 23;

  private final EvaluationResults results;
  private final List<MethodSetting> methods;
  private final boolean testable;
  private final Map<Metric, BergmannHommel> tests = new EnumMap<>(Metric.class);

  StatisticsSection(EvaluationResults results) {
    this.results = results;
    methods = results.compared();
    testable = results.dataSets().size() > 1;
    Stream.of(Metric.values()).forEach(m -> tests.put(m, new BergmannHommel(results.ranks(m))));
  }

  void addTo(Page page) {
    page.section("Ranks")
        .paragraph(
            "On each data set the best method has rank 1, and tied methods share their places.");
    if (testable) {
      page.paragraph(
              "Friedman's test asks whether the methods differ at all. If they do, the"
                  + " Bergmann-Hommel test compares all pairs in one analysis, at α = "
                  + Ranks.ALPHA
                  + ". A grey bar spans the methods that do not differ significantly from the"
                  + " one in its row.")
          .table(friedman());
    }
    if (results.dataSets().size() < FEW_DATA_SETS) {
      page.warning(
          testable
              ? "With so few data sets the tests are approximate, and find only large differences."
              : "The tests compare ranks across data sets, and so need at least two.");
    }
    page.figures(Stream.of(Metric.values()).map(this::rankDiagram).toList());
    for (Metric metric : testable ? List.of(Metric.values()) : List.<Metric>of()) {
      page.details("All pairs: " + metric.title(), inner -> inner.table(pairs(metric)));
    }
    addParetoCounts(page);
  }

  private HtmlTable friedman() {
    HtmlTable grid =
        new HtmlTable("Measure", "Friedman's χ²", "Degrees of freedom", "p", "Methods differ");
    tests.forEach(
        (metric, test) ->
            grid.row(
                metric.title(),
                TableCell.of(test.ranks().friedman(), 2),
                TableCell.of(methods.size() - 1),
                TableCell.of(probability(test.ranks().friedmanP())),
                TableCell.of(test.ranks().methodsDiffer() ? "yes" : "no evidence")));
    return grid;
  }

  private Figure rankDiagram(Metric metric) {
    BergmannHommel test = test(metric);
    Ranks ranks = test.ranks();
    List<Integer> order = byRank(ranks);
    Chart chart =
        new Chart("Average rank", "")
            .title(metric.title())
            .size(Chart.THIRD_WIDTH, 90 + ROW_HEIGHT * order.size())
            .xRange(1, order.size())
            .rows(order.stream().map(method -> methods.get(method).name()).toList());
    for (int row = 0; row < order.size() && testable; row++) {
      int method = order.get(row);
      DoubleSummaryStatistics alike =
          where(other -> test.compare(method, other) == 0)
              .mapToDouble(ranks::average)
              .summaryStatistics();
      double[] ends = {alike.getMin(), alike.getMax()};
      chart.add(Series.range(ends, new double[] {-row, -row}));
    }
    double[] x = order.stream().mapToDouble(ranks::average).toArray();
    double[] y = IntStream.range(0, x.length).mapToDouble(row -> -row).toArray();
    return chart
        .add(Series.circles("", x, y).color(0))
        .figure(metric.title() + " by average rank, best first.");
  }

  private HtmlTable pairs(Metric metric) {
    BergmannHommel test = test(metric);
    List<Integer> order = byRank(test.ranks());
    List<String> headings = new ArrayList<>(List.of("Method", "Average rank"));
    order.forEach(method -> headings.add(methods.get(method).name()));
    HtmlTable grid =
        new HtmlTable(headings)
            .caption(
                "The row's method is significantly better (>) or worse (<) than the column's, or"
                    + " neither (~). Point at a cell for its adjusted p-value.");
    for (int a : order) {
      List<TableCell> cells = new ArrayList<>(List.of(TableCell.of(test.ranks().average(a), 2)));
      order.forEach(b -> cells.add(a == b ? TableCell.of("") : verdict(test, a, b)));
      grid.row(methods.get(a).name(), cells);
    }
    return grid;
  }

  private static TableCell verdict(BergmannHommel test, int a, int b) {
    TableCell cell =
        switch (Integer.signum(test.compare(a, b))) {
          case 1 -> TableCell.of(">").tone(Tone.GOOD);
          case -1 -> TableCell.of("<").tone(Tone.BAD);
          default -> TableCell.of("~").tone(Tone.MUTED);
        };
    return cell.hint("p = " + probability(test.adjustedP(a, b)));
  }

  private void addParetoCounts(Page page) {
    page.section("Pareto comparisons")
        .paragraph(
            "One method beats another if it is worse in neither accuracy nor reduction, and better"
                + " in one. Better and worse are judged by the averages"
                + (testable ? ", and again by the Bergmann-Hommel test" : "")
                + ". Point at a count for the names.");
    IntPredicate baseline = method -> methods.get(method).isBaseline();
    long baselines = where(baseline).count();
    HtmlTable againstAll = paretoCounts(method -> true).caption("Counted among all methods.");
    if (baselines == 0 || baselines == methods.size()) {
      page.table(againstAll);
    } else {
      String caption = "Counted among the baselines, as in the paper: " + names(baseline) + ".";
      page.table(paretoCounts(baseline).caption(caption))
          .details("Among all methods", inner -> inner.table(againstAll));
    }
  }

  private HtmlTable paretoCounts(IntPredicate rival) {
    List<String> headings = new ArrayList<>(List.of("Method"));
    List<String> groups = new ArrayList<>();
    List<ParetoDominance> criteria = new ArrayList<>();
    for (Metric accuracy : Metric.ACCURACIES) {
      String classifier = accuracy == Metric.SVM ? "SVM" : "3-NN";
      criteria.add(results.dominance(accuracy));
      groups.add(classifier + ", by averages");
      if (testable) {
        criteria.add(new ParetoDominance(test(accuracy)::compare, test(Metric.REDUCTION)::compare));
        groups.add(classifier + ", by the test");
      }
    }
    groups.forEach(group -> headings.addAll(List.of("beats", "beaten by")));
    HtmlTable grid = new HtmlTable(headings).groups(groups);
    for (int index = 0; index < methods.size(); index++) {
      int method = index;
      List<TableCell> cells = new ArrayList<>();
      for (ParetoDominance criterion : criteria) {
        cells.add(count(rival.and(other -> criterion.beats(method, other))));
        cells.add(count(rival.and(other -> criterion.beats(other, method))));
      }
      grid.row(methods.get(method).name(), cells);
    }
    return grid;
  }

  private TableCell count(IntPredicate counted) {
    long count = where(counted).count();
    return TableCell.of(count).tone(count == 0 ? Tone.MUTED : Tone.PLAIN).hint(names(counted));
  }

  private String names(IntPredicate named) {
    return where(named).mapToObj(method -> methods.get(method).name()).collect(joining(", "));
  }

  private List<Integer> byRank(Ranks ranks) {
    return where(method -> true).boxed().sorted(Comparator.comparing(ranks::average)).toList();
  }

  private IntStream where(IntPredicate test) {
    return IntStream.range(0, methods.size()).filter(test);
  }

  private BergmannHommel test(Metric metric) {
    return requireNonNull(tests.get(metric));
  }

  private static String probability(double p) {
    return String.format(Locale.ROOT, "%.2g", p);
  }
}
