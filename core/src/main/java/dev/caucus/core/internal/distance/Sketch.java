package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;

/**
 * Vectors whose dot products bound the points' distances. However a back end orders or fuses the
 * float operations, {@code bound = norms[i] + norms[j] - 2 dot(i, j)} is at most {@code unit} times
 * the exact squared distance. If the sketch is tight, {@code bound + residuals[i] + residuals[j]}
 * is at least that.
 *
 * <p>The proof, with u the roundoff, g = errorAfter(width) and S the sum of both squared lengths.
 * The two norms err by at most g S. Twice the dot product errs by at most 2 g |a| |b|, which is at
 * most g S. Rounding the coordinates moves the squared distance by at most 4 u S, the last
 * additions by 6 u S, and the definition's own rounding in double by less than u S. So each norm is
 * lowered by errorAfter(2 width + 32) of itself, and by an absolute term that covers underflow,
 * even on devices that flush it to zero.
 *
 * @param residuals in a tight sketch, each vector's share in the gap between the two bounds; in
 *     another, the length that it leaves out
 */
public record Sketch(
    Vectors vectors, float[] norms, float[] residuals, double unit, boolean tight) {
  private static final int MOST_FEATURES = 2_000_000;
  private static final int ROWS_PER_TASK = 512;

  /** The tight sketch, which keeps every feature. */
  public static Sketch of(CentredVectors centred, Kernel kernel, Workers workers) {
    Vectors vectors = centred.vectors();
    if (vectors.width() > MOST_FEATURES) {
      throw new IllegalArgumentException(
          "a row may have at most " + MOST_FEATURES + " features, not " + vectors.width());
    }
    float[] norms = new float[vectors.count()];
    float[] residuals = new float[vectors.count()];
    float[] origin = new float[vectors.width()];
    workers.forEach(
        (norms.length + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          float[] row = new float[vectors.width()];
          int from = task * ROWS_PER_TASK;
          for (int i = from; i < Math.min(norms.length, from + ROWS_PER_TASK); i++) {
            vectors.source().copy(i, row);
            double norm = kernel.squaredDistance(row, origin);
            double error = errorShare(norm, row.length);
            norms[i] = ExactDistance.roundDown(norm - error);
            residuals[i] = ExactDistance.roundUp(2 * error);
          }
        });
    return new Sketch(vectors, norms, residuals, centred.unit(), true);
  }

  /** One vector's share in the error of a bound. */
  static double errorShare(double squaredLength, int width) {
    return squaredLength * ExactDistance.errorAfter(2L * width + 32) + underflow(width);
  }

  static double underflow(int width) {
    return width * 0x1p-120;
  }

  /** An upper bound in a tight sketch. In another, a guess: the parts left out as if orthogonal. */
  public float upperBound(int i, int j, float bound) {
    return tight ? bound + residuals[i] + residuals[j] : bound + 2 * residuals[i] * residuals[j];
  }

  /** An exact squared distance in the sketch's unit, rounded up. */
  public float limitFor(double squaredDistance) {
    return ExactDistance.roundUp(squaredDistance * unit);
  }
}
