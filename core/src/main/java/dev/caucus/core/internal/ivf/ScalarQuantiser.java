package dev.caucus.core.internal.ivf;

import dev.caucus.core.internal.distance.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Moves rows onto a grid of whole numbers, within a length of 2^11. Every partial sum of a dot
 * product is then a whole number below 2^22, which a float holds exactly. So all kernels agree on
 * it, however they order or fuse their operations, and the cells depend on none of them.
 */
public record ScalarQuantiser(double[] origin, double scale) implements Serializable {
  private static final double LONGEST = 2048;

  /** Rows may lie so much farther out than most do. Those beyond are pulled in. */
  private static final double HEADROOM = 1.5;

  static ScalarQuantiser fit(float[][] rows) {
    double[] origin = new double[rows[0].length];
    for (float[] row : rows) {
      for (int k = 0; k < origin.length; k++) {
        origin[k] += row[k];
      }
    }
    Arrays.setAll(origin, k -> origin[k] / rows.length);
    ScalarQuantiser unscaled = new ScalarQuantiser(origin, 1);
    double[] lengths = Arrays.stream(rows).mapToDouble(unscaled::length).sorted().toArray();
    double usual = lengths[(int) (0.9 * (lengths.length - 1))];
    return new ScalarQuantiser(origin, usual == 0 ? 1 : unscaled.longest() / (HEADROOM * usual));
  }

  Vectors of(float[][] rows) {
    return new Vectors(rows.length, origin.length, (index, into) -> round(rows[index], into));
  }

  private void round(float[] row, float[] into) {
    double factor = Math.min(scale, longest() / length(row));
    for (int k = 0; k < into.length; k++) {
      into[k] = (float) Math.rint((row[k] - origin[k]) * factor);
    }
  }

  /** Leaves room for rounding a row, and then a mean of such rows. */
  private double longest() {
    return LONGEST - Math.sqrt(origin.length);
  }

  private double length(float[] row) {
    double squares = 0;
    for (int k = 0; k < origin.length; k++) {
      squares += (row[k] - origin[k]) * (row[k] - origin[k]);
    }
    return Math.sqrt(squares);
  }
}
