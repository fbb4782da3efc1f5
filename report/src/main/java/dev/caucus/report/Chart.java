package dev.caucus.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A chart of curves and points. It only collects settings until {@link #figure} is called, because
 * XChart's classes cannot even be constructed safely on a machine without fonts.
 */
public final class Chart {
  /** The width at which a chart fills the page. */
  public static final int FULL_WIDTH = 1080;

  /** The width at which two charts stand side by side. */
  public static final int HALF_WIDTH = 528;

  /** The width at which three do. */
  public static final int THIRD_WIDTH = 344;

  private static final int LONGEST_NAME = 28;
  private static final MathContext TICK_DIGITS = new MathContext(5);
  private static final int LONGEST_PLAIN_TICK = 6;
  private static final String ZERO_WIDTH = "\u200c";

  private final String xTitle;
  private final String yTitle;
  private final List<Series> series = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Consumer<XYStyler>> settings = new ArrayList<>();
  private String title = "";
  private int width = FULL_WIDTH;
  private int height = 440;

  private record Label(String text, double x, double y) {}

  public Chart(String xTitle, String yTitle) {
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  public Chart add(Series added) {
    series.add(added.color() == Series.NEXT_COLOR ? added.color(series.size()) : added);
    return this;
  }

  /** Names a point, at a spot nearby that other labels and points leave free. */
  public Chart label(String text, double x, double y) {
    labels.add(new Label(shorten(text), x, y));
    return this;
  }

  public Chart title(String title) {
    this.title = title;
    return this;
  }

  public Chart size(int width, int height) {
    this.width = width;
    this.height = height;
    return this;
  }

  public Chart xRange(double min, double max) {
    return set(style -> style.setXAxisMin(min).setXAxisMax(max));
  }

  public Chart yRange(double min, double max) {
    return set(style -> style.setYAxisMin(min).setYAxisMax(max));
  }

  /** Writes the ticks of the x axis, such as whole numbers only. */
  public Chart xTicks(DoubleFunction<String> format) {
    return set(style -> style.setxAxisTickLabelsFormattingFunction(distinct(format)));
  }

  /** Turns the y axis into named rows, from the top down, at y = 0, -1, -2 and so on. */
  public Chart rows(List<String> names) {
    DoubleFunction<String> name =
        y -> y == Math.rint(y) && y <= 0 && -y < names.size() ? shorten(names.get((int) -y)) : "";
    return yRange(0.5 - names.size(), 0.5)
        .set(style -> style.setYAxisTickMarkSpacingHint(18))
        .set(style -> style.setyAxisTickLabelsFormattingFunction(distinct(name)));
  }

  public Chart markerSize(int size) {
    return set(style -> style.setMarkerSize(size));
  }

  public Figure figure(String caption) {
    return Figure.drawn(width, height, caption, this::paint);
  }

  void paint(Graphics2D canvas) {
    XYChart chart = new XYChart(width, height);
    chart.setTitle(title);
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    ChartTheme.apply(chart.getStyler());
    chart.getStyler().setxAxisTickLabelsFormattingFunction(Chart::tick);
    chart.getStyler().setyAxisTickLabelsFormattingFunction(Chart::tick);
    settings.forEach(setting -> setting.accept(chart.getStyler()));
    series.forEach(one -> plot(one, chart));
    chart
        .getStyler()
        .setLegendVisible(chart.getSeriesMap().values().stream().anyMatch(s -> s.isShowInLegend()));
    if (chart.getSeriesMap().isEmpty()) {
      canvas.setColor(Color.WHITE);
      canvas.fillRect(0, 0, width, height);
      canvas.setColor(ChartTheme.INK);
      canvas.drawString("No values to show", width / 3, height / 2);
      return;
    }
    chart.paint(canvas, width, height);
    if (!labels.isEmpty()) {
      paintLabels(chart, canvas);
    }
  }

  private void paintLabels(XYChart chart, Graphics2D canvas) {
    List<Point2D> markers = new ArrayList<>();
    List<Line2D> lines = new ArrayList<>();
    for (Series one : series) {
      boolean joined = one.style() != Series.Style.SCATTER && one.style() != Series.Style.CIRCLES;
      for (int i = 0; i < one.x().length; i++) {
        Point2D at = onScreen(chart, one.x()[i], one.y()[i]);
        if (joined && i > 0) {
          lines.add(new Line2D.Double(markers.get(markers.size() - 1), at));
        }
        markers.add(at);
      }
    }
    LabelPlacer placer = new LabelPlacer(canvas, width, height, markers, lines);
    labels.forEach(label -> placer.draw(label.text(), onScreen(chart, label.x(), label.y())));
  }

  private static Point2D onScreen(XYChart chart, double x, double y) {
    return new Point2D.Double(chart.getScreenXFromChart(x), chart.getScreenYFromChart(y));
  }

  private static void plot(Series one, XYChart chart) {
    int[] shown =
        IntStream.range(0, one.x().length)
            .filter(i -> Double.isFinite(one.x()[i]) && Double.isFinite(one.y()[i]))
            .toArray();
    if (shown.length == 0) {
      return;
    }
    XYSeries drawn =
        chart.addSeries(
            "series " + chart.getSeriesMap().size(),
            pick(one.x(), shown),
            pick(one.y(), shown),
            one.errors().length == 0 ? null : pick(one.errors(), shown));
    Color color = ChartTheme.color(one.color());
    drawn.setLabel(one.name().isBlank() ? "-" : shorten(one.name()));
    drawn.setShowInLegend(!one.name().isBlank());
    drawn.setLineColor(color).setLineStyle(new BasicStroke(1.8f));
    drawn.setMarkerColor(color).setMarker(ChartTheme.marker(one.color()));
    switch (one.style()) {
      case LINE -> drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Line);
      case DASHED -> drawn.setMarker(SeriesMarkers.NONE).setLineStyle(ChartTheme.DASHES);
      case RANGE -> drawn.setMarker(SeriesMarkers.NONE).setLineStyle(new BasicStroke(3));
      case SCATTER -> drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
      case CIRCLES ->
          drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(SeriesMarkers.CIRCLE);
    }
  }

  /** An error that is not a number, as that of a single run, gets no bar. */
  private static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions)
        .mapToDouble(i -> Double.isFinite(values[i]) ? values[i] : 0)
        .toArray();
  }

  /** Rounds a tick. XChart puts ticks on evenly spaced data, and would write all their digits. */
  static String tick(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(TICK_DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) > LONGEST_PLAIN_TICK
        ? rounded.toString()
        : rounded.toPlainString();
  }

  /** XChart drops ticks until no two labels are equal, so each blank gets an invisible mark. */
  private static Function<Double, String> distinct(DoubleFunction<String> format) {
    Map<Double, String> blanks = new HashMap<>();
    return value -> {
      String label = format.apply(value);
      return label.isBlank()
          ? blanks.computeIfAbsent(value, key -> " " + ZERO_WIDTH.repeat(blanks.size()))
          : label;
    };
  }

  private static String shorten(String name) {
    return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME - 1) + "…";
  }

  private Chart set(Consumer<XYStyler> setting) {
    settings.add(setting);
    return this;
  }
}
