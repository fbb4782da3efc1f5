package dev.caucus.core.internal.distance;

/**
 * The points, moved near the origin and scaled by a power of two. Rounding in a dot product grows
 * with the vectors' lengths, and their squares must neither overflow nor vanish.
 *
 * @param unit what a squared distance of 1 has become
 */
public record CentredVectors(Vectors vectors, double unit) {
  private static final int TARGET_EXPONENT = 20;
  private static final int CENTRE_SAMPLE = 512;

  /** Takes at least one row, in which no value is larger than {@code magnitude}. */
  public static CentredVectors of(float[][] rows, float magnitude) {
    float scale = Math.scalb(1f, Math.min(100, TARGET_EXPONENT - Math.getExponent(magnitude)));
    float[] centre = roughMean(rows, scale);
    Vectors.VectorSource moved =
        (index, into) -> {
          float[] row = rows[index];
          for (int k = 0; k < centre.length; k++) {
            into[k] = row[k] * scale - centre[k];
          }
        };
    return new CentredVectors(
        new Vectors(rows.length, centre.length, moved), (double) scale * scale);
  }

  /** Any centre is correct, so a sample's will do. */
  private static float[] roughMean(float[][] rows, float scale) {
    int count = Math.min(rows.length, CENTRE_SAMPLE);
    double[] sums = new double[rows[0].length];
    for (int i = 0; i < count; i++) {
      float[] row = rows[(int) ((long) i * rows.length / count)];
      for (int k = 0; k < sums.length; k++) {
        sums[k] += row[k];
      }
    }
    float[] mean = new float[sums.length];
    for (int k = 0; k < mean.length; k++) {
      mean[k] = (float) (sums[k] / count * scale);
    }
    return mean;
  }
}
