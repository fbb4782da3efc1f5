package dev.caucus.demo.nn;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Fits a last, linear layer that shrinks the directions in which a class varies most.
 *
 * <p>The nearest mean weighs all directions alike, so on raw features it trails the head by several
 * points. Of all whitening matrices this is the symmetric one (ZCA), which turns the features
 * least, so the memory's offsets from earlier steps still fit.
 */
public final class Whitening {
  private static final double LEAST_SHRINKAGE = 0.2;

  private Whitening() {}

  /** Returns the inverse square root of the shrunk covariance within the classes. */
  public static float[][] fit(List<float[][]> featuresByClass) {
    int size = featuresByClass.get(0)[0].length;
    double[][] deviations =
        featuresByClass.stream()
            .flatMap(rows -> Arrays.stream(centred(rows)))
            .toArray(double[][]::new);
    RealMatrix samples = MatrixUtils.createRealMatrix(deviations);
    RealMatrix scatter = samples.transposeMultiply(samples);
    double meanVariance = Math.max(scatter.getTrace() / size, Float.MIN_NORMAL);
    // The fewer samples for each dimension, the less the estimate is trusted.
    double shrinkage = LEAST_SHRINKAGE + (double) size / deviations.length;
    RealMatrix shrunk =
        scatter
            .scalarMultiply(1 / meanVariance)
            .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(shrinkage));

    EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(shrunk);
    double[] scales = Arrays.stream(eigen.getEigenvalues()).map(v -> 1 / Math.sqrt(v)).toArray();
    RealMatrix root =
        eigen.getV().multiply(MatrixUtils.createRealDiagonalMatrix(scales)).multiply(eigen.getVT());
    float[][] matrix = new float[size][size];
    for (int at = 0; at < size * size; at++) {
      matrix[at / size][at % size] = (float) root.getEntry(at / size, at % size);
    }
    return matrix;
  }

  private static double[][] centred(float[][] rows) {
    double[][] centred = new double[rows.length][rows[0].length];
    for (int column = 0; column < rows[0].length; column++) {
      double sum = 0;
      for (float[] row : rows) {
        sum += row[column];
      }
      for (int row = 0; row < rows.length; row++) {
        centred[row][column] = rows[row][column] - sum / rows.length;
      }
    }
    return centred;
  }
}
