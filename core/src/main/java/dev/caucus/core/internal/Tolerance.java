package dev.caucus.core.internal;

/** Scores this close, relatively, are tied. It makes doubles agree with exact fractions. */
public final class Tolerance {
  public static final double MARGIN = 1e-12;

  private Tolerance() {}

  /** The highest score that ties with the best. */
  public static double tiedUpTo(double best) {
    return best + Math.abs(best) * MARGIN;
  }
}
