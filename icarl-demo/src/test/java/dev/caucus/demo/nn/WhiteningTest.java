package dev.caucus.demo.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class WhiteningTest {
  @Test
  void shrinksTheDirectionInWhichClassesVaryAndNotTheOneBetweenThem() {
    float[][] matrix =
        Whitening.fit(
            List.of(new float[][] {{1, 1}, {-1, -1}}, new float[][] {{10, -8}, {8, -10}}));

    // The variance is twice the mean along (1, 1) and none along (1, -1), plus 0.2 + 2/4 each.
    assertThat(matrix[0][0] + matrix[0][1]).isCloseTo(1 / (float) Math.sqrt(2.7), within(1e-6f));
    assertThat(matrix[0][0] - matrix[0][1]).isCloseTo(1 / (float) Math.sqrt(0.7), within(1e-6f));
    assertThat(matrix[1]).containsExactly(new float[] {matrix[0][1], matrix[0][0]}, within(1e-6f));
  }

  @Test
  void classesOfOneImageOnlyRescaleTheFeatures() {
    float[][] matrix = Whitening.fit(List.of(new float[][] {{1, 2}}, new float[][] {{3, 5}}));

    assertThat(matrix[0][0]).isPositive().isEqualTo(matrix[1][1]);
    assertThat(matrix[0][1]).isZero();
  }
}
