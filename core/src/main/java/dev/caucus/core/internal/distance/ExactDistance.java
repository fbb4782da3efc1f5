package dev.caucus.core.internal.distance;

/** The definition of distance, and the rounding that keeps a bound on it a bound. */
public final class ExactDistance {
  /** The largest relative error of one rounding to float. */
  public static final double ROUNDOFF = 0x1p-24;

  private ExactDistance() {}

  public static double squaredDistance(float[] a, float[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      double difference = (double) a[k] - b[k];
      sum += difference * difference;
    }
    return sum;
  }

  /** The relative error that so many float roundings can add up to: Higham's gamma. */
  public static double errorAfter(long roundings) {
    double linear = roundings * ROUNDOFF;
    return linear / (1 - linear);
  }

  public static float roundUp(double value) {
    return Math.nextUp((float) value);
  }

  public static float roundDown(double value) {
    return Math.nextDown((float) value);
  }
}
