package dev.caucus.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A data set in the plane of its first two principal components, before and after a reduction. */
public final class PcaPlot {
  private static final int MOST_ROWS_FITTED = 5_000;
  private static final int MOST_ROWS_DRAWN = 20_000;
  private static final int MOST_CLASSES_IN_LEGEND = 12;
  private static final int PANEL_WIDTH = Chart.FULL_WIDTH / 2;
  private static final int HEIGHT = 380;
  private static final double MARGIN = 0.003;

  private final int[] labels;
  private final int[] classes;
  private final IntFunction<String> className;
  private final PcaPlane projection;
  private final double[] x;
  private final double[] y;

  /** Fits the plane to all the rows, of which there must be at least one. */
  public PcaPlot(float[][] features, int[] labels, IntFunction<String> className) {
    this.labels = labels.clone();
    this.classes = Arrays.stream(labels).distinct().sorted().toArray();
    this.className = className;
    int[] fitted = sample(allRows(), MOST_ROWS_FITTED);
    projection =
        new PcaPlane(Arrays.stream(fitted).mapToObj(i -> features[i]).toArray(float[][]::new));
    x = Arrays.stream(features).mapToDouble(row -> projection.coordinate(row, 0)).toArray();
    y = Arrays.stream(features).mapToDouble(row -> projection.coordinate(row, 1)).toArray();
  }

  /** All rows on the left and the kept ones on the right, on the same axes, as one picture. */
  public Figure beforeAndAfter(int[] kept, String method) {
    Chart before = chart(allRows(), String.format(Locale.ROOT, "All %,d rows", x.length));
    Chart after = chart(kept, String.format(Locale.ROOT, "%s keeps %,d", method, kept.length));
    String caption =
        "The first two principal components, coloured by class, before and after "
            + method
            + (x.length > MOST_ROWS_DRAWN
                ? String.format(Locale.ROOT, ". A panel shows at most %,d rows.", MOST_ROWS_DRAWN)
                : ".");
    return Figure.drawn(
        Chart.FULL_WIDTH,
        HEIGHT,
        caption,
        canvas -> {
          before.paint(canvas);
          canvas.translate(PANEL_WIDTH, 0);
          after.paint(canvas);
        });
  }

  private Chart chart(int[] rows, String title) {
    DoubleSummaryStatistics across = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics up = Arrays.stream(y).summaryStatistics();
    // Without a margin, XChart puts ticks on evenly spaced values, however many digits they have.
    double xMargin = MARGIN * (across.getMax() - across.getMin());
    double yMargin = MARGIN * (up.getMax() - up.getMin());
    Chart chart =
        new Chart(axisTitle(0), axisTitle(1))
            .title(title)
            .size(PANEL_WIDTH, HEIGHT)
            .xRange(across.getMin() - xMargin, across.getMax() + xMargin)
            .yRange(up.getMin() - yMargin, up.getMax() + yMargin)
            .markerSize(x.length > 1000 ? 3 : 6);
    int[] drawn = sample(rows, MOST_ROWS_DRAWN);
    for (int index = 0; index < classes.length; index++) {
      int label = classes[index];
      int[] members = Arrays.stream(drawn).filter(row -> labels[row] == label).toArray();
      String name = classes.length <= MOST_CLASSES_IN_LEGEND ? className.apply(label) : "";
      chart.add(Series.circles(name, pick(x, members), pick(y, members)).color(index));
    }
    return chart;
  }

  private String axisTitle(int component) {
    return String.format(
        Locale.ROOT, "PC%d (%.0f%% of variance)", component + 1, 100 * projection.share(component));
  }

  private int[] allRows() {
    return IntStream.range(0, labels.length).toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private static int[] sample(int[] rows, int limit) {
    if (rows.length <= limit) {
      return rows;
    }
    List<Integer> shuffled = new ArrayList<>(Arrays.stream(rows).boxed().toList());
    Collections.shuffle(shuffled, new Random(0));
    return shuffled.stream().limit(limit).mapToInt(Integer::intValue).toArray();
  }
}
