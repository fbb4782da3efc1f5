package dev.caucus.core;

import dev.caucus.core.internal.distance.PointSet;

/**
 * Labelled feature vectors, numbered by row from 0.
 *
 * <p>Data sets are large, so the feature arrays are shared with the caller and never copied. They
 * must not change while the points are in use.
 */
public final class Points {

  private final PointSet set;

  private Points(PointSet set) {
    this.set = set;
  }

  /**
   * Pairs each row of features with its label, which may be any {@code int}. It checks them on the
   * calling thread.
   *
   * @throws IllegalArgumentException if the counts differ, the rows differ in length, or a feature
   *     is NaN or infinite
   */
  public static Points of(float[][] features, int[] labels) {
    return new Points(PointSet.of(features, labels));
  }

  /** Returns the number of rows. */
  public int size() {
    return set.size();
  }

  /** Returns the number of features in a row, or 0 if there is no row. */
  public int dimension() {
    return set.dimension();
  }

  /** Returns a row's label. */
  public int label(int row) {
    return set.label(row);
  }

  /** Returns a row's features: the array itself, which must not be changed. */
  public float[] features(int row) {
    return set.features(row);
  }

  /** Returns the distinct labels, ascending. */
  public int[] classes() {
    return set.classes();
  }

  /** Returns the rows that have a label, ascending; none if the label does not occur. */
  public int[] rowsOf(int label) {
    return set.rowsOf(label);
  }

  /** Returns the given rows as points of their own, numbered in the given order. */
  public Points subset(int[] rows) {
    return new Points(set.subset(rows));
  }

  /**
   * Returns the squared distance of two rows, as every ballot is decided by it: the sum of the
   * squared differences, in {@code double} and in feature order.
   */
  public double squaredDistance(int row, int other) {
    return set.squaredDistance(row, other);
  }

  PointSet set() {
    return set;
  }
}
