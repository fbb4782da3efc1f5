package dev.caucus.core.internal.review;

import dev.caucus.core.internal.Sampling;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Linear discriminant analysis of weighted rows: a mean for each class, and one covariance. It is
 * plain {@code double} arithmetic in a fixed order, so that no back end can change a result.
 */
final class Discriminant {
  /** The cost is quadratic in the width, so further features are added onto these. */
  private static final int MOST_FEATURES = 512;

  private static final int COVARIANCE_ROWS = 16_384;
  private static final double LEAST_SHRINKAGE = 0.1;

  /** The model is overconfident, the more so the wider it is. Up to this width it is believed. */
  private static final double CALIBRATED_WIDTH = 2.25;

  private final PointSet points;
  private final double[] masses;
  private final int width;
  private final int[] signs;
  private final double[] classMasses;
  private final double[] squaredMasses;
  // The covariance's Cholesky factor, in the upper triangle.
  private final double[][] factor;
  // Whitened, once the factor is known.
  private final double[][] means;

  Discriminant(PointSet points, double[] masses, Workers workers) {
    this.points = points;
    this.masses = masses;
    width = Math.min(points.dimension(), MOST_FEATURES);
    signs = new Random(0).ints(points.dimension(), 0, 2).map(bit -> 2 * bit - 1).toArray();
    int classes = points.rowsByClass().length;
    classMasses = new double[classes];
    squaredMasses = new double[classes];
    means = new double[classes][width];
    workers.forEach(classes, this::average);
    factor = covariance();
    decompose(factor);
    workers.forEach(classes, index -> whiten(means[index]));
  }

  private void average(int index) {
    int[] rows = points.rowsByClass()[index];
    for (int row : rows) {
      classMasses[index] += masses[row];
      squaredMasses[index] += masses[row] * masses[row];
    }
    for (int row : rows) {
      add(means[index], masses[row] / classMasses[index], features(row), 0);
    }
  }

  /** It is shrunk towards a sphere, and nearly is one if there are fewer rows than features. */
  private double[][] covariance() {
    int[] voters = IntStream.range(0, masses.length).filter(row -> masses[row] > 0).toArray();
    int[] sample = Sampling.withoutReplacement(COVARIANCE_ROWS, voters.length, 0);
    double total = IntStream.of(sample).mapToDouble(i -> masses[voters[i]]).sum();
    double[][] covariance = new double[width][width];
    double shrinkage = (LEAST_SHRINKAGE * sample.length + width) / (sample.length + width);
    double trace = 0;
    for (int i : sample) {
      Workers.checkCancelled();
      double[] residual = features(voters[i]);
      add(residual, -1, means[points.classIndex(points.label(voters[i]))], 0);
      double weight = masses[voters[i]] / total;
      for (int k = 0; k < width; k++) {
        add(covariance[k], (1 - shrinkage) * weight * residual[k], residual, k);
        trace += weight * residual[k] * residual[k];
      }
    }
    for (int k = 0; k < width; k++) {
      covariance[k][k] += trace > 0 ? shrinkage * trace / width : 1;
    }
    return covariance;
  }

  private static void decompose(double[][] matrix) {
    for (int k = 0; k < matrix.length; k++) {
      double pivot = Math.sqrt(matrix[k][k]);
      for (int j = k; j < matrix.length; j++) {
        matrix[k][j] /= pivot;
      }
      for (int j = k + 1; j < matrix.length; j++) {
        add(matrix[j], -matrix[k][j], matrix[k], j);
      }
    }
  }

  private void whiten(double[] vector) {
    for (int k = 0; k < width; k++) {
      vector[k] /= factor[k][k];
      add(vector, -vector[k], factor[k], k + 1);
    }
  }

  /**
   * Gives a row's tempered log-likelihood under a class index, but for a constant. The row is left
   * out of its own class, which must have another.
   */
  IntToDoubleFunction logLikelihoods(int row) {
    double[] whitened = features(row);
    whiten(whitened);
    int own = points.classIndex(points.label(row));
    double tempering = Math.min(1, Math.sqrt(CALIBRATED_WIDTH / width));
    return index -> {
      double leftOut = index == own ? masses[row] : 0;
      double mass = classMasses[index] - leftOut;
      double stretch = classMasses[index] / mass;
      // A mean of few rows is itself uncertain, which must not count against a small class.
      double variance = 1 + (squaredMasses[index] - leftOut * leftOut) / (mass * mass);
      return -tempering
          * stretch
          * stretch
          * squaredDistance(whitened, means[index])
          / (2 * variance);
    };
  }

  private double[] features(int row) {
    float[] all = points.features(row);
    double[] folded = new double[width];
    for (int k = 0; k < all.length; k++) {
      folded[k % MOST_FEATURES] += signs[k] * all[k];
    }
    return folded;
  }

  private static void add(double[] sum, double times, double[] vector, int from) {
    for (int k = from; k < sum.length; k++) {
      sum[k] += times * vector[k];
    }
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }
}
