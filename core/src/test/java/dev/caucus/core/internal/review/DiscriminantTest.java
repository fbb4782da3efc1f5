package dev.caucus.core.internal.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscriminantTest {
  private static final int ROWS = 30;

  private final float[][] features = new float[ROWS][];
  private final int[] labels = IntStream.range(0, ROWS).map(row -> row % 3).toArray();
  private final double[] masses = new Random(1).doubles(ROWS, 0.02, 1).toArray();

  /**
   * In a plane, the covariance has a closed inverse, and each mean is found again without the row.
   */
  @Test
  void itsLikelihoodsAreThoseOfTheDefinition() {
    Random random = new Random(2);
    for (int row = 0; row < ROWS; row++) {
      float shared = (float) random.nextGaussian();
      features[row] = new float[] {shared + labels[row], 3 * shared + random.nextFloat()};
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double total = IntStream.range(0, ROWS).mapToDouble(row -> masses[row]).sum();
    for (int row = 0; row < ROWS; row++) {
      double[] offset = offset(row, members(labels[row], -1));
      xx += masses[row] / total * offset[0] * offset[0];
      xy += masses[row] / total * offset[0] * offset[1];
      yy += masses[row] / total * offset[1] * offset[1];
    }
    double shrinkage = (0.1 * ROWS + 2) / (ROWS + 2);
    double a = (1 - shrinkage) * xx + shrinkage * (xx + yy) / 2;
    double b = (1 - shrinkage) * xy;
    double c = (1 - shrinkage) * yy + shrinkage * (xx + yy) / 2;

    var discriminant = new Discriminant(PointSet.of(features, labels), masses, Workers.silent(1));
    for (int row = 0; row < ROWS; row++) {
      for (int label = 0; label < 3; label++) {
        int[] others = members(label, row);
        double[] v = offset(row, others);
        double distance =
            (c * v[0] * v[0] - 2 * b * v[0] * v[1] + a * v[1] * v[1]) / (a * c - b * b);
        double variance =
            1
                + IntStream.of(others)
                    .mapToDouble(other -> Math.pow(masses[other] / mass(others), 2))
                    .sum();
        assertThat(discriminant.logLikelihoods(row).applyAsDouble(label))
            .isCloseTo(-distance / (2 * variance), within(1e-9));
      }
    }
  }

  private int[] members(int label, int without) {
    return IntStream.range(0, ROWS).filter(row -> labels[row] == label && row != without).toArray();
  }

  private double mass(int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> masses[row]).sum();
  }

  private double[] offset(int row, int[] members) {
    double[] offset = {features[row][0], features[row][1]};
    for (int member : members) {
      offset[0] -= masses[member] / mass(members) * features[member][0];
      offset[1] -= masses[member] / mass(members) * features[member][1];
    }
    return offset;
  }
}
