package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;
import java.util.Arrays;

/**
 * Makes a short sketch: each point's coordinates in a basis, and the length of what those leave
 * out.
 *
 * <p>In exact arithmetic two such vectors are no farther apart than their points. In floats, vector
 * i is within some e(i) of the exact one. For any h > 0, their squared distance is then at most (1
 * + h) D + 2 (1 + 1/h) (e(i)^2 + e(j)^2), where D is the points'. The first factor goes into the
 * sketch's unit, and the rest is taken off the norms.
 */
final class PcaSketch {
  private static final double H = 0x1p-8;

  // The left-out length is a root of a difference, and so is ill-conditioned near zero. Counting
  // only its part above a floor cures that, and still brings no two points farther apart.
  private static final double FLOOR = 0.1;

  private PcaSketch() {}

  static Sketch sketch(CentredVectors centred, PcaBasis basis, Kernel kernel, Workers workers) {
    int width = centred.vectors().width();
    int size = basis.directions().length;
    int count = centred.vectors().count();
    double coordinateError =
        basis.orthogonalityError()
            + Math.sqrt(size) * DotProducts.relativeError(width) * (1 + basis.orthogonalityError());
    double normError = ExactDistance.errorAfter(2L * width + 4);
    double underflow = Sketch.underflow(width);
    double floor = FLOOR * basis.typicalLength();
    float[] origin = new float[width];
    float[][] rows = new float[count][];
    float[] norms = new float[count];
    float[] residuals = new float[count];
    DotProducts.Sink describe =
        (i, vector, coordinates) -> {
          double norm = kernel.squaredDistance(vector, origin);
          double normAtMost = norm * (1 + normError) + underflow;
          double normAtLeast = norm * (1 - normError) - underflow;
          double length = Math.sqrt(normAtMost);
          double kept = Math.sqrt(squaredLength(coordinates));
          double keptError = coordinateError * length + underflow;
          double least = root(normAtLeast - square(kept + keptError));
          double most = root(normAtMost - square(Math.max(0, kept - keptError)));
          double low = Math.max(0, least - floor);
          double high = Math.max(0, most - floor);
          rows[i] = Arrays.copyOf(coordinates, size + 1);
          rows[i][size] = (float) ((low + high) / 2);
          double error = keptError + (high - low) / 2 + 4 * ExactDistance.ROUNDOFF * length;
          double own = squaredLength(rows[i]);
          norms[i] =
              ExactDistance.roundDown(
                  own - Sketch.errorShare(own, size + 1) - 2 * (1 + 1 / H) * square(error));
          residuals[i] = (float) most;
        };
    new DotProducts(Vectors.of(basis.directions(), width), kernel, workers)
        .stream(centred.vectors(), describe);
    double unit = centred.unit() * (1 + H + ExactDistance.ROUNDOFF);
    return new Sketch(Vectors.of(rows, size + 1), norms, residuals, unit, false);
  }

  private static double squaredLength(float[] vector) {
    double sum = 0;
    for (float value : vector) {
      sum += square(value);
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double root(double value) {
    return Math.sqrt(Math.max(0, value));
  }
}
