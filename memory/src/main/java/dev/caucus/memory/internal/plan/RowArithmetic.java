package dev.caucus.memory.internal.plan;

import java.util.List;

/** Arithmetic on feature rows. Sums are taken in double. */
public final class RowArithmetic {
  private RowArithmetic() {}

  static float[] mean(List<float[]> rows) {
    double[] sum = new double[rows.get(0).length];
    for (float[] row : rows) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += row[i];
      }
    }
    float[] mean = new float[sum.length];
    for (int i = 0; i < sum.length; i++) {
      mean[i] = (float) (sum[i] / rows.size());
    }
    return mean;
  }

  /** Returns {@code p a + q b}. */
  static float[] combine(double p, float[] a, double q, float[] b) {
    float[] result = new float[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = (float) (p * a[i] + q * b[i]);
    }
    return result;
  }

  /** Returns a copy of length 1. A row of zeros, as a ReLU can give, stays as it is. */
  public static float[] unit(float[] row) {
    double squares = 0;
    for (float value : row) {
      squares += (double) value * value;
    }
    double length = squares == 0 ? 1 : Math.sqrt(squares);
    float[] unit = new float[row.length];
    for (int i = 0; i < row.length; i++) {
      unit[i] = (float) (row[i] / length);
    }
    return unit;
  }

  /** Returns the place of the first NaN or infinity, or -1. */
  public static int firstNonFinite(float[] row) {
    for (int i = 0; i < row.length; i++) {
      if (!Float.isFinite(row[i])) {
        return i;
      }
    }
    return -1;
  }
}
