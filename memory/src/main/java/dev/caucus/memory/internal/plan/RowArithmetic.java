package dev.caucus.memory.internal.plan;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on feature rows. Sums are taken in double. */
public final class RowArithmetic {
  private RowArithmetic() {}

  static float[] mean(List<float[]> rows) {
    return mean(rows, row -> 1);
  }

  static float[] mean(List<float[]> rows, IntToDoubleFunction weightOf) {
    double[] sum = new double[rows.get(0).length];
    double total = 0;
    for (int row = 0; row < rows.size(); row++) {
      double weight = weightOf.applyAsDouble(row);
      float[] features = rows.get(row);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * features[i];
      }
      total += weight;
    }
    float[] mean = new float[sum.length];
    for (int i = 0; i < sum.length; i++) {
      mean[i] = (float) (sum[i] / total);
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
