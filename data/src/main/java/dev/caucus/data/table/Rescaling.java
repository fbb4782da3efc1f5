package dev.caucus.data.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A way to rescale features, which is fitted on some rows and can then be applied to any. */
public enum Rescaling {
  NONE,
  /** Each column spans [0, 1] on the fitted rows. A constant column becomes 0. */
  MIN_MAX,
  /** Each column has mean 0 and variance 1 on the fitted rows. A constant column becomes 0. */
  Z_SCORE,
  /** Each row has length 1. A row of zeros stays. */
  L2;

  /** A fitted rescaling. */
  @FunctionalInterface
  public interface Scaler {
    /** Overwrites a row. */
    void rescale(float[] row);

    /** Returns rescaled copies. */
    default float[][] apply(float[][] rows) {
      float[][] copies = Arrays.stream(rows).map(float[]::clone).toArray(float[][]::new);
      Arrays.stream(copies).forEach(this::rescale);
      return copies;
    }
  }

  /** Fits on at least one row. */
  public Scaler fit(float[][] rows) {
    return fit(rows.length, row -> rows[row]);
  }

  /** The same, on rows that are made when they are asked for. */
  Scaler fit(int count, IntFunction<float[]> rowAt) {
    Iterable<float[]> rows = () -> IntStream.range(0, count).mapToObj(rowAt).iterator();
    return switch (this) {
      case NONE -> row -> {};
      case MIN_MAX -> minMax(rows, rowAt.apply(0));
      case Z_SCORE -> standardise(rows, count, rowAt.apply(0).length);
      case L2 -> Rescaling::normalise;
    };
  }

  public boolean isByColumn() {
    return this == MIN_MAX || this == Z_SCORE;
  }

  /** The name that users see, such as {@code z-score}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Scaler minMax(Iterable<float[]> rows, float[] first) {
    double[] low = new double[first.length];
    Arrays.setAll(low, column -> first[column]);
    double[] high = low.clone();
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        low[i] = Math.min(low[i], row[i]);
        high[i] = Math.max(high[i], row[i]);
      }
    }
    double[] range = new double[low.length];
    Arrays.setAll(range, column -> high[column] - low[column]);
    return affine(low, range);
  }

  private static Scaler standardise(Iterable<float[]> rows, int count, int width) {
    double[] mean = new double[width];
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        mean[i] += row[i];
      }
    }
    Arrays.setAll(mean, column -> mean[column] / count);
    double[] deviation = new double[mean.length];
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        deviation[i] += (row[i] - mean[i]) * (row[i] - mean[i]);
      }
    }
    Arrays.setAll(deviation, column -> Math.sqrt(deviation[column] / count));
    return affine(mean, deviation);
  }

  private static Scaler affine(double[] origin, double[] unit) {
    return row -> {
      for (int i = 0; i < row.length; i++) {
        double value = unit[i] == 0 ? 0 : (row[i] - origin[i]) / unit[i];
        // A row that was not fitted can lie arbitrarily many units away.
        row[i] = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
      }
    };
  }

  private static void normalise(float[] row) {
    double squares = 0;
    for (float value : row) {
      squares += (double) value * value;
    }
    double length = squares == 0 ? 1 : Math.sqrt(squares);
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) (row[i] / length);
    }
  }
}
