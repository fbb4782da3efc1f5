package dev.caucus.core.internal.distance;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Labelled feature vectors, with their rows grouped by class. Immutable.
 *
 * <p>Rows that were added {@linkplain #withEnemies as enemies} come last, and are in no class.
 */
public final class PointSet {
  private final float[][] features;
  private final int[] labels;
  private final int[] classes;
  private final int[][] rowsByClass;
  private final int members;
  private final float magnitude;

  private PointSet(float[][] features, int[] labels, int members, float magnitude) {
    this.features = features;
    this.labels = labels;
    this.members = members;
    this.magnitude = magnitude;
    classes = Arrays.stream(labels, 0, members).distinct().sorted().toArray();
    int[] sizes = new int[classes.length];
    for (int row = 0; row < members; row++) {
      sizes[Arrays.binarySearch(classes, labels[row])]++;
    }
    rowsByClass = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = members - 1; row >= 0; row--) {
      int index = Arrays.binarySearch(classes, labels[row]);
      rowsByClass[index][--sizes[index]] = row;
    }
  }

  /** Checks the rows, and shares their arrays. */
  public static PointSet of(float[][] features, int[] labels) {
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
    return new PointSet(rows, labels.clone(), rows.length, largestMagnitude(rows));
  }

  /** These points, followed by rows that only count as enemies of the other labels. */
  public PointSet withEnemies(PointSet enemies) {
    return new PointSet(
        Stream.of(features, enemies.features).flatMap(Stream::of).toArray(float[][]::new),
        Stream.of(labels, enemies.labels).flatMapToInt(IntStream::of).toArray(),
        members,
        Math.max(magnitude, enemies.magnitude));
  }

  /** The number of rows that are in a class. */
  public int members() {
    return members;
  }

  /** Refuses a feature that is not finite. */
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

  public int size() {
    return labels.length;
  }

  public int dimension() {
    return features.length == 0 ? 0 : features[0].length;
  }

  public int label(int row) {
    return labels[row];
  }

  public float[] features(int row) {
    return features[row];
  }

  public int[] classes() {
    return classes.clone();
  }

  public int[] rowsOf(int label) {
    int index = classIndex(label);
    return index < 0 ? new int[0] : rowsByClass[index].clone();
  }

  public PointSet subset(int[] rows) {
    float[][] some = new float[rows.length][];
    int[] theirLabels = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      some[i] = features[rows[i]];
      theirLabels[i] = labels[rows[i]];
    }
    return new PointSet(some, theirLabels, rows.length, magnitude);
  }

  public double squaredDistance(int row, int other) {
    return ExactDistance.squaredDistance(features[row], features[other]);
  }

  /** The label's place in {@link #classes()}, or a negative number. */
  public int classIndex(int label) {
    return Arrays.binarySearch(classes, label);
  }

  /** Each class's rows, in the order of the labels. The arrays must not be changed. */
  public int[][] rowsByClass() {
    return rowsByClass;
  }

  /** No feature is larger than this in absolute value. */
  public float magnitude() {
    return magnitude;
  }
}
