package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;
import java.util.Arrays;

/**
 * Roughly the leading principal directions of a sample, by subspace iteration. A poor basis costs
 * time, never correctness: the bound needs only to know how far it is from orthonormal.
 *
 * @param directions the strongest first; zero where the sample has no more to give
 * @param orthogonalityError at least the distance, in the spectral norm, to an exactly orthonormal
 *     basis
 * @param typicalLength the root mean square length of the sample's vectors
 */
record PcaBasis(float[][] directions, double orthogonalityError, double typicalLength) {
  private static final int ITERATIONS = 2;
  private static final double DEPENDENT = 1e-10;

  static PcaBasis fit(Vectors sample, int size, Kernel kernel, Workers workers) {
    float[][] rows = sample.toArray();
    int width = sample.width();
    Vectors transposed =
        new Vectors(
            width,
            rows.length,
            (feature, into) -> {
              for (int i = 0; i < into.length; i++) {
                into[i] = rows[i][feature];
              }
            });
    DotProducts toSample = new DotProducts(Vectors.of(rows, width), kernel, workers);
    DotProducts toFeatures = new DotProducts(transposed, kernel, workers);
    float[][] directions = Arrays.copyOf(rows, Math.min(size, rows.length));
    for (int i = 0; i < ITERATIONS; i++) {
      float[][] weights = toSample.with(Vectors.of(directions, width));
      directions = orthonormal(toFeatures.with(Vectors.of(weights, rows.length)));
    }
    float[] origin = new float[width];
    double energy =
        Arrays.stream(rows).mapToDouble(row -> kernel.squaredDistance(row, origin)).sum();
    return new PcaBasis(
        directions, orthogonalityErrorOf(directions), Math.sqrt(energy / rows.length));
  }

  PcaBasis first(int size) {
    return new PcaBasis(Arrays.copyOf(directions, size), orthogonalityError, typicalLength);
  }

  /** Modified Gram-Schmidt. */
  private static float[][] orthonormal(float[][] vectors) {
    double[][] done = new double[vectors.length][];
    for (int i = 0; i < vectors.length; i++) {
      double[] vector = widen(vectors[i]);
      double before = dot(vector, vector);
      for (int j = 0; j < i; j++) {
        subtract(vector, dot(vector, done[j]), done[j]);
      }
      double after = dot(vector, vector);
      double factor = after > before * DEPENDENT ? 1 / Math.sqrt(after) : 0;
      for (int k = 0; k < vector.length; k++) {
        vector[k] *= factor;
        vectors[i][k] = (float) vector[k];
      }
      done[i] = vector;
    }
    return vectors;
  }

  /** The Frobenius norm of Q Q' - I over the directions in use, and a margin for its rounding. */
  private static double orthogonalityErrorOf(float[][] directions) {
    double[][] used =
        Arrays.stream(directions)
            .map(PcaBasis::widen)
            .filter(v -> dot(v, v) > 0)
            .toArray(double[][]::new);
    double sum = 0;
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j <= i; j++) {
        double error = dot(used[i], used[j]) - (i == j ? 1 : 0);
        sum += 2 * error * error;
      }
    }
    return Math.sqrt(sum) + ExactDistance.ROUNDOFF;
  }

  private static double[] widen(float[] vector) {
    double[] wide = new double[vector.length];
    for (int k = 0; k < wide.length; k++) {
      wide[k] = vector[k];
    }
    return wide;
  }

  private static void subtract(double[] vector, double factor, double[] other) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] -= factor * other[k];
    }
  }

  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < a.length; k += 2) {
      even += a[k] * b[k];
      odd += a[k + 1] * b[k + 1];
    }
    return even + odd + (k < a.length ? a[k] * b[k] : 0);
  }
}
