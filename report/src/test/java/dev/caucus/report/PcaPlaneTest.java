package dev.caucus.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PcaPlaneTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 45})
  void agreesWithAFullSingularValueDecomposition(int dimension) {
    Random random = new Random(dimension);
    float[][] rows = new float[80][dimension];
    double[][] centred = new double[rows.length][dimension];
    for (int j = 0; j < dimension; j++) {
      double sum = 0;
      for (float[] row : rows) {
        row[j] = (float) (1000 + random.nextGaussian() * 10 / (1 + j));
        sum += row[j];
      }
      for (int i = 0; i < rows.length; i++) {
        centred[i][j] = rows[i][j] - sum / rows.length;
      }
    }
    var svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(centred));
    double[] values = svd.getSingularValues();
    double total = Arrays.stream(values).map(value -> value * value).sum();

    PcaPlane projection = new PcaPlane(rows);

    for (int c = 0; c < 2; c++) {
      assertThat(projection.share(c)).isCloseTo(values[c] * values[c] / total, within(1e-6));
      assertThat(Math.abs(projection.coordinate(rows[3], c)))
          .isCloseTo(Math.abs(svd.getU().getEntry(3, c) * values[c]), within(1e-2));
    }
  }

  @Test
  void copesWithOneFeatureAndWithNoVariance() {
    PcaPlane line = new PcaPlane(new float[][] {{1}, {3}});
    PcaPlane point = new PcaPlane(new float[][] {{1, 2}, {1, 2}});

    assertThat(line.coordinate(new float[] {3}, 0)).isCloseTo(1, within(1e-12));
    assertThat(line.coordinate(new float[] {3}, 1)).isZero();
    assertThat(point.coordinate(new float[] {1, 2}, 0)).isZero();
  }
}
