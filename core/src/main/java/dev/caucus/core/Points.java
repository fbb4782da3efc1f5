package dev.caucus.core;

import dev.caucus.core.internal.distance.Exact;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Labelled feature vectors, numbered by row from 0.
 *
 * <p>Data sets are large, so the feature arrays are shared with the caller and never copied. They
 * must not change while the points are in use.
 */
public final class Points {

  private final float[][] features;
  private final int[] labels;
  private final int[] classes;
  private final int[][] rowsByClass;
  private final float magnitude;

  private Points(float[][] features, int[] labels, float magnitude) {
    this.features = features;
    this.labels = labels;
    this.magnitude = magnitude;
    classes = IntStream.of(labels).distinct().sorted().toArray();
    int[] sizes = new int[classes.length];
    for (int label : labels) {
      sizes[Arrays.binarySearch(classes, label)]++;
    }
    rowsByClass = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = labels.length - 1; row >= 0; row--) {
      int index = Arrays.binarySearch(classes, labels[row]);
      rowsByClass[index][--sizes[index]] = row;
    }
  }

  /**
   * Pairs each row of features with its label, which may be any {@code int}. It checks them on the
   * calling thread.
   *
   * @throws IllegalArgumentException if the counts differ, the rows differ in length, or a feature
   *     is NaN or infinite
   */
  public static Points of(float[][] features, int[] labels) {
    if (features.length != labels.length) {
      throw new IllegalArgumentException(
          features.length + " rows of features, but " + labels.length + " labels");
    }
    float[][] rows = features.clone();
    for (int row = 0; row < rows.length; row++) {
      if (rows[row] == null || rows[row].length == 0) {
        throw new IllegalArgumentException("row " + row + " has no features");
      }
      if (rows[row].length != rows[0].length) {
        throw new IllegalArgumentException(
            "row "
                + row
                + " has "
                + rows[row].length
                + " features, but row 0 has "
                + rows[0].length);
      }
    }
    return new Points(rows, labels.clone(), largestMagnitude(rows));
  }

  private static float largestMagnitude(float[][] rows) {
    float largest = 0;
    for (int row = 0; row < rows.length; row++) {
      largest = Math.max(largest, Float.intBitsToFloat(largestBits(rows[row])));
      for (int column = 0; !Float.isFinite(largest); column++) {
        if (!Float.isFinite(rows[row][column])) {
          throw new IllegalArgumentException(
              "feature " + column + " of row " + row + " is " + rows[row][column]);
        }
      }
    }
    return largest;
  }

  /** Without their sign, floats order as their bits do, with infinity and NaN last. */
  private static int largestBits(float[] row) {
    int largest = 0;
    for (float value : row) {
      int bits = Float.floatToRawIntBits(value) & Integer.MAX_VALUE;
      if (bits > largest) {
        largest = bits;
      }
    }
    return largest;
  }

  /** Returns the number of rows. */
  public int size() {
    return labels.length;
  }

  /** Returns the number of features in a row, or 0 if there is no row. */
  public int dimension() {
    return features.length == 0 ? 0 : features[0].length;
  }

  /** Returns a row's label. */
  public int label(int row) {
    return labels[row];
  }

  /** Returns a row's features: the array itself, which must not be changed. */
  public float[] features(int row) {
    return features[row];
  }

  /** Returns the distinct labels, ascending. */
  public int[] classes() {
    return classes.clone();
  }

  /** Returns the rows that have a label, ascending; none if the label does not occur. */
  public int[] rowsOf(int label) {
    int index = classIndex(label);
    return index < 0 ? new int[0] : rowsByClass[index].clone();
  }

  /** Returns the given rows as points of their own, numbered in the given order. */
  public Points subset(int[] rows) {
    return new Points(
        IntStream.of(rows).mapToObj(this::features).toArray(float[][]::new),
        IntStream.of(rows).map(this::label).toArray(),
        magnitude);
  }

  /**
   * Returns the squared distance of two rows, as every ballot is decided by it: the sum of the
   * squared differences, in {@code double} and in feature order.
   */
  public double squaredDistance(int row, int other) {
    return Exact.squaredDistance(features[row], features[other]);
  }

  /** The label's place in {@link #classes()}, or a negative number. */
  int classIndex(int label) {
    return Arrays.binarySearch(classes, label);
  }

  /** Each class's rows, in the order of the labels. The arrays must not be changed. */
  int[][] rowsByClass() {
    return rowsByClass;
  }

  /** No feature is larger than this in absolute value. */
  float magnitude() {
    return magnitude;
  }
}
