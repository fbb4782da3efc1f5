package dev.caucus.demo.coreset;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.core.SelectionMethod;
import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.report.Chart;
import dev.caucus.report.Figure;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.Series;
import dev.caucus.report.TableCell;
import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** {@code report.html}: every result in the folder, whichever command line asked for it. */
final class CoresetReport {
  private static final int CLASSES_SHOWN = 3;
  private static final int IMAGES_SHOWN = 10;
  private static final int CHART_HEIGHT = 380;

  private final ImageData data;
  private final List<TrialSummary> summaries;
  private final List<SelectionMethod> methods;

  CoresetReport(ImageData data, List<TrialSummary> summaries) {
    this.data = data;
    this.summaries = summaries;
    methods = methodsOf(summaries);
  }

  Page page(SubsetStore subsets) throws IOException {
    Page page = new Page("Core sets of " + data.name(), data.description());
    List<BenchmarkModel> networks =
        summaries.stream().map(TrialSummary::network).distinct().sorted().toList();
    page.highlights(networks.stream().flatMap(network -> highlights(network).stream()).toList());
    page.paragraph(
        "Each method keeps a few images of each class, and fresh networks are trained on those"
            + " alone. Accuracies are means over the runs, with 95% confidence intervals. A method"
            + " that draws at random selects afresh for each run.");
    for (BenchmarkModel network : networks) {
      List<TrialSummary> own = of(network);
      page.section(network.title()).table(table(own)).figures(charts(own));
    }
    pictures(page, subsets);
    return page;
  }

  /** At the network's smallest size: the best method, and random selection to measure it by. */
  private List<Page.Highlight> highlights(BenchmarkModel network) {
    List<TrialSummary> ofSameSize = ofSameSize(of(network).get(0));
    TrialSummary best =
        ofSameSize.stream().max(Comparator.comparingDouble(TrialSummary::accuracy)).orElseThrow();
    return ofSameSize.stream()
        .filter(one -> one.equals(best) || one.spec().method() == SelectionMethod.RANDOM)
        .map(
            one ->
                new Page.Highlight(
                    fixed(one.accuracy(), 1) + "%",
                    "%s, %s, %s a class"
                        .formatted(network.title(), one.spec().title(), one.spec().size())))
        .toList();
  }

  private HtmlTable table(List<TrialSummary> own) {
    HtmlTable grid =
        new HtmlTable(
                "Method",
                "Per class",
                "Reduction, %",
                "Runs",
                "Accuracy, %",
                "Filled by herding",
                "Selecting, s",
                "Training, s")
            .caption(
                "If a method keeps too few images, herding fills the rest. Times are means"
                    + " for one run. The voting methods share one neighbour search, and each"
                    + " one's time includes it. No time includes computing the features.");
    for (TrialSummary one : own) {
      List<TrialSummary> ofSameSize = ofSameSize(one);
      boolean best =
          ofSameSize.size() > 1
              && ofSameSize.stream().allMatch(peer -> peer.accuracy() <= one.accuracy());
      grid.row(
          one.spec().title(),
          TableCell.of(one.spec().size()),
          TableCell.of(reduction(one), 1),
          TableCell.of(one.runs().size()),
          TableCell.of(one.interval()).bestIf(best),
          TableCell.of(one.filledByHerding(), 0),
          TableCell.of(one.selectSeconds(), 1),
          TableCell.of(one.trainSeconds(), 1));
    }
    return grid;
  }

  private List<Figure> charts(List<TrialSummary> own) {
    List<TrialSummary> reduced = own.stream().filter(one -> one.spec().method() != null).toList();
    if (reduced.stream().mapToInt(TrialSummary::images).distinct().count() < 2) {
      return List.of(sideBySide(own));
    }
    ToDoubleFunction<TrialSummary> seconds = one -> one.selectSeconds() + one.trainSeconds();
    return List.of(
        againstReduction(own, "Accuracy, %", TrialSummary::accuracy, TrialSummary::margin)
            .figure("Accuracy against reduction, with 95% confidence intervals."),
        againstReduction(own, "Seconds", seconds, one -> Double.NaN)
            .figure("The time of selecting and of training one network."));
  }

  private Chart againstReduction(
      List<TrialSummary> own,
      String title,
      ToDoubleFunction<TrialSummary> y,
      ToDoubleFunction<TrialSummary> error) {
    Chart chart = new Chart("Reduction, %", title).size(Chart.HALF_WIDTH, CHART_HEIGHT);
    for (SelectionMethod method : methodsOf(own)) {
      List<TrialSummary> curve = own.stream().filter(one -> one.spec().method() == method).toList();
      chart.add(
          Series.line(method.title(), values(curve, this::reduction), values(curve, y))
              .errors(values(curve, error))
              .color(methods.indexOf(method)));
    }
    TrialSummary last = own.get(own.size() - 1);
    if (last.spec().equals(SubsetSpec.NONE)) {
      double[] ends = {reduction(own.get(own.size() - 2)), reduction(own.get(0))};
      double[] level = {y.applyAsDouble(last), y.applyAsDouble(last)};
      chart.add(Series.dashed(last.spec().title(), ends, level).color(Series.GREY));
    }
    return chart;
  }

  /** One size makes no curve. */
  private Figure sideBySide(List<TrialSummary> own) {
    Chart chart =
        new Chart("Method", "Accuracy, %")
            .size(Chart.FULL_WIDTH, CHART_HEIGHT)
            .xRange(-0.5, own.size() - 0.5)
            .xTicks(x -> "");
    for (int i = 0; i < own.size(); i++) {
      TrialSummary one = own.get(i);
      SelectionMethod method = one.spec().method();
      chart.add(
          Series.circles("", new double[] {i}, new double[] {one.accuracy()})
              .errors(new double[] {one.margin()})
              .color(method == null ? Series.GREY : methods.indexOf(method)));
      chart.label(one.spec().title(), i, one.accuracy());
    }
    return chart.figure(
        "Mean accuracy with its 95% confidence interval. With several sizes in --per-class, this"
            + " becomes accuracy against reduction.");
  }

  private void pictures(Page page, SubsetStore subsets) throws IOException {
    Map<SelectionMethod, List<Image>> selected = new EnumMap<>(SelectionMethod.class);
    for (TrialSummary one : summaries) {
      SelectionMethod method = one.spec().method();
      if (method != null && !selected.containsKey(method)) {
        selected.put(method, subsets.get(one.spec(), 1).images());
      }
    }
    page.section("What was selected")
        .paragraph(
            "The first images that each method took, at its smallest size, in the first run.");
    for (int label = 0; label < Math.min(CLASSES_SHOWN, data.classes()); label++) {
      page.subsection(data.classNames().get(label));
      for (Map.Entry<SelectionMethod, List<Image>> entry : selected.entrySet()) {
        page.thumbnails(entry.getKey().title(), thumbnails(entry.getValue(), label));
      }
    }
  }

  private List<Figure> thumbnails(List<Image> images, int label) {
    int side = data.shape().side();
    return images.stream()
        .filter(image -> image.label() == label)
        .limit(IMAGES_SHOWN)
        .map(
            image -> data.shape().toPicture(image.pixels()).getRGB(0, 0, side, side, null, 0, side))
        .map(rgb -> Figure.ofPixels(side, side, rgb, 2, ""))
        .toList();
  }

  private List<TrialSummary> of(BenchmarkModel network) {
    return summaries.stream().filter(one -> one.network() == network).toList();
  }

  /** The summaries of the same network at the same size, this one among them. */
  private List<TrialSummary> ofSameSize(TrialSummary summary) {
    return of(summary.network()).stream()
        .filter(one -> one.spec().size().equals(summary.spec().size()))
        .toList();
  }

  /** The share of the training images that was dropped, in percent. */
  private double reduction(TrialSummary summary) {
    return 100 - 100.0 * summary.images() / data.train().size();
  }

  private static List<SelectionMethod> methodsOf(List<TrialSummary> summaries) {
    return summaries.stream()
        .map(one -> one.spec().method())
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  private static double[] values(
      List<TrialSummary> summaries, ToDoubleFunction<TrialSummary> value) {
    return summaries.stream().mapToDouble(value).toArray();
  }
}
