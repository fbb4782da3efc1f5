package dev.caucus.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The plane of the first two principal components.
 *
 * <p>Embeddings can have thousands of features, so the covariance matrix is never formed. A block
 * of directions is multiplied by it until the leading variances settle, and only the block's own
 * small eigenproblem is solved. With few features the block spans them all, and one pass is exact.
 */
final class PcaPlane {
  private static final int BLOCK = 10;
  private static final int MOST_PASSES = 40;
  private static final double TOLERANCE = 1e-7;

  private final double[] mean;
  private final double[][] axes = new double[2][];
  private final double[] shares = new double[2];

  PcaPlane(float[][] rows) {
    int dimension = rows[0].length;
    mean = new double[dimension];
    Arrays.setAll(mean, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).sum() / rows.length);
    Arrays.fill(axes, new double[dimension]);
    double total = Arrays.stream(rows).map(this::centre).mapToDouble(row -> dot(row, row)).sum();
    if (total == 0) {
      return;
    }
    Random random = new Random(0);
    double[][] block = new double[Math.min(BLOCK, dimension)][];
    Arrays.setAll(block, i -> random.doubles(dimension, -1, 1).toArray());
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      RealMatrix basis =
          new SingularValueDecomposition(MatrixUtils.createRealMatrix(block).transpose()).getUT();
      block = timesCovariance(basis.getData(), rows, total);
      double before = shares[0] + shares[1];
      takeLeadingAxes(basis, MatrixUtils.createRealMatrix(block).multiplyTransposed(basis));
      if (shares[0] + shares[1] - before < TOLERANCE) {
        break;
      }
    }
  }

  /** The row's coordinate along component 0 or 1. */
  double coordinate(float[] row, int component) {
    return dot(centre(row), axes[component]);
  }

  /** The share of the total variance that lies along component 0 or 1. */
  double share(int component) {
    return shares[component];
  }

  private void takeLeadingAxes(RealMatrix basis, RealMatrix covariance) {
    EigenDecompositionSymmetric eigen =
        new EigenDecompositionSymmetric(covariance.add(covariance.transpose()).scalarMultiply(0.5));
    for (int component = 0; component < Math.min(2, basis.getRowDimension()); component++) {
      double[] axis = basis.preMultiply(eigen.getEigenvector(component).toArray());
      // An axis has no sign of its own; pointing its largest entry up makes plots repeatable.
      int largest =
          IntStream.range(0, axis.length)
              .boxed()
              .max(Comparator.comparingDouble(j -> Math.abs(axis[j])))
              .orElseThrow();
      double sign = Math.signum(axis[largest]);
      axes[component] = Arrays.stream(axis).map(entry -> sign * entry).toArray();
      shares[component] = Math.max(0, eigen.getEigenvalue(component));
    }
  }

  private double[][] timesCovariance(double[][] directions, float[][] rows, double total) {
    double[][] product = new double[directions.length][mean.length];
    for (float[] row : rows) {
      double[] centred = centre(row);
      for (int i = 0; i < directions.length; i++) {
        double weight = dot(centred, directions[i]) / total;
        for (int j = 0; j < centred.length; j++) {
          product[i][j] += weight * centred[j];
        }
      }
    }
    return product;
  }

  private double[] centre(float[] row) {
    double[] centred = new double[row.length];
    for (int j = 0; j < row.length; j++) {
      centred[j] = row[j] - mean[j];
    }
    return centred;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
