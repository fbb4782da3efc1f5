package dev.caucus.core.internal.ivf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.Points;
import dev.caucus.core.Terrain;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IvfIndexTest {
  @ParameterizedTest
  @EnumSource
  void probesAreTheNearestCentresInExactArithmetic(Terrain terrain) {
    Points points = terrain.points(1, 300, 530, 3);
    float[][] rows = IntStream.range(0, 300).mapToObj(points::features).toArray(float[][]::new);
    Kernel kernel = CpuBackend.simd().hostKernel();
    IvfIndex cells = IvfIndex.train(Arrays.copyOf(rows, 200), 50, kernel, Workers.onAllCores());
    float[][] grid = cells.quantiser().of(rows).toArray();

    char[] routes = cells.probe(rows, 7, kernel, Workers.onAllCores());

    for (int row = 0; row < 300; row++) {
      float[] point = grid[row];
      String nearest =
          IntStream.range(0, 50)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      cell -> ExactDistance.squaredDistance(point, cells.centroids()[cell])))
              .limit(7)
              .map(Character::toString)
              .collect(Collectors.joining());
      assertThat(Arrays.copyOfRange(routes, 7 * row, 7 * row + 7)).isEqualTo(nearest.toCharArray());
    }
  }
}
