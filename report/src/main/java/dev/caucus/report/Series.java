package dev.caucus.report;

/**
 * The points of one curve or cloud in a {@link Chart}. Points with a NaN are left out.
 *
 * @param name its entry in the legend; it has none if this is empty
 * @param color a position in the palette, {@link #GREY}, or {@link #NEXT_COLOR}
 */
public record Series(String name, Style style, double[] x, double[] y, double[] errors, int color) {
  public static final int NEXT_COLOR = -1;
  public static final int GREY = -2;

  private static final double[] NO_ERRORS = {};

  /** How the points are drawn. */
  public enum Style {
    /** Markers, joined by a line. */
    LINE,
    /** A dashed line without markers, for a reference. */
    DASHED,
    /** A thick line without markers, for a range. */
    RANGE,
    /** Markers alone. */
    SCATTER,
    /** Round markers alone, whatever the colour. */
    CIRCLES
  }

  public Series {
    if (x.length != y.length || (errors.length > 0 && errors.length != x.length)) {
      throw new IllegalArgumentException("the arrays of series " + name + " differ in length");
    }
  }

  public static Series line(String name, double[] x, double[] y) {
    return new Series(name, Style.LINE, x, y, NO_ERRORS, NEXT_COLOR);
  }

  public static Series dashed(String name, double[] x, double[] y) {
    return new Series(name, Style.DASHED, x, y, NO_ERRORS, NEXT_COLOR);
  }

  public static Series range(double[] x, double[] y) {
    return new Series("", Style.RANGE, x, y, NO_ERRORS, GREY);
  }

  public static Series scatter(String name, double[] x, double[] y) {
    return new Series(name, Style.SCATTER, x, y, NO_ERRORS, NEXT_COLOR);
  }

  public static Series circles(String name, double[] x, double[] y) {
    return new Series(name, Style.CIRCLES, x, y, NO_ERRORS, NEXT_COLOR);
  }

  /** Adds error bars that reach this far above and below each point. */
  public Series errors(double[] errors) {
    return new Series(name, style, x, y, errors, color);
  }

  /** Fixes the colour, so that a method looks the same in every chart. */
  public Series color(int color) {
    return new Series(name, style, x, y, errors, color);
  }
}
