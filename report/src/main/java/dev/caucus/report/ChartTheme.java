package dev.caucus.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look of all charts. */
final class ChartTheme {
  static final Color INK = new Color(0x1f2933);
  static final Color FAINT = new Color(0x9aa5b1);

  static final BasicStroke DASHES =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

  private static final Color GRID_LINE = new Color(0xe4e7eb);
  private static final int[] PALETTE = {
    0x1f6fb2, 0xe07b00, 0x1a9467, 0xc8372d, 0x8559b5, 0x8a5a3c, 0xd963a8, 0x2bb0cc, 0x9c9c1a,
    0x323f4b
  };
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP);
  private static final float GOLDEN_TURN = 0.381966f;

  private ChartTheme() {}

  static Font font(int style, int size) {
    return new Font(Font.SANS_SERIF, style, size);
  }

  /** Past the palette, hues go round by the golden angle, so that neighbours stay apart. */
  static Color color(int index) {
    if (index == Series.GREY) {
      return FAINT;
    }
    return index < PALETTE.length
        ? new Color(PALETTE[index])
        : Color.getHSBColor(index * GOLDEN_TURN, 0.65f, index % 2 == 0 ? 0.85f : 0.6f);
  }

  static Marker marker(int index) {
    return MARKERS.get(Math.max(index, 0) % MARKERS.size());
  }

  static void apply(XYStyler style) {
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK).setChartPadding(6);
    style.setChartTitleFont(font(Font.BOLD, 13));
    style.setPlotBorderColor(GRID_LINE).setPlotContentSize(0.92);
    style.setPlotGridLinesColor(GRID_LINE).setPlotGridLinesStroke(new BasicStroke(0.8f));
    style.setAxisTitleFont(font(Font.PLAIN, 12)).setAxisTickLabelsFont(font(Font.PLAIN, 11));
    style.setAxisTickLabelsColor(INK).setAxisTicksLineVisible(false);
    style.setAxisTicksMarksVisible(false).setPlotTicksMarksVisible(false);
    style.setErrorBarsColorSeriesColor(true);
    style.setLegendPosition(LegendPosition.OutsideE).setLegendBorderColor(Color.WHITE);
    style.setLegendFont(font(Font.PLAIN, 12)).setLegendPadding(4);
  }
}
