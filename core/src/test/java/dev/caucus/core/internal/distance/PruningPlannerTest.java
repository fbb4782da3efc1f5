package dev.caucus.core.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.Ballots;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Terrain;
import dev.caucus.core.internal.Workers;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PruningPlannerTest {
  private final Kernel kernel = CpuBackend.best().hostKernel();
  private final Workers workers = Workers.onAllCores();

  @ParameterizedTest
  @EnumSource
  void bothSketchesBoundEveryDistance(Terrain terrain) {
    Points points = terrain.points(8, 150, 301, 3);
    PruningPlanner pruner = prunerFor(points);
    for (Sketch sketch :
        new Sketch[] {
          Sketch.of(pruner.centred(), kernel, workers), ForcedPruning.plan(pruner).sketch()
        }) {
      float[][] dots = new DotProducts(sketch.vectors(), kernel, workers).with(sketch.vectors());
      int broken = 0;
      for (int i = 0; i < dots.length; i++) {
        for (int j = 0; j < i; j++) {
          float bound = sketch.norms()[i] + sketch.norms()[j] - 2 * dots[i][j];
          double exact = points.squaredDistance(i, j) * sketch.unit();
          broken +=
              bound <= exact && (!sketch.tight() || sketch.upperBound(i, j, bound) >= exact)
                  ? 0
                  : 1;
        }
      }
      assertThat(broken).as("broken bounds, tight: %s", sketch.tight()).isZero();
    }
  }

  @Test
  void noiseIsNotPruned() {
    assertThat(prunerFor(decaying(8000, 128, 0)).planIfFaster(Long.MAX_VALUE)).isEmpty();
  }

  @Test
  void dataWithStrongDirectionsIsPrunedAndGivesTheSameBallots() {
    Points points = decaying(12_000, 400, 1.2);
    assertThat(prunerFor(points).planIfFaster(12_000L * 12_000 / 2 * 9 / 10)).isPresent();
    Ballots pruned = Election.of(points).ballots();
    Ballots plain = Election.builder(points).pruning(false).build().ballots();
    assertThat(pruned.approvals()).isGreaterThan(1000).isEqualTo(plain.approvals());
    IntStream.range(0, points.size())
        .forEach(row -> assertThat(pruned.approvedBy(row)).isEqualTo(plain.approvedBy(row)));
  }

  private static Points decaying(int size, int width, double power) {
    Random random = new Random(1);
    double[] scales = IntStream.range(0, width).mapToDouble(k -> Math.pow(k + 1, -power)).toArray();
    float[][] rows = new float[size][width];
    for (float[] row : rows) {
      for (int k = 0; k < width; k++) {
        row[k] = (float) (random.nextFloat() * scales[k]);
      }
    }
    return Points.of(rows, IntStream.range(0, size).map(row -> row % 10).toArray());
  }

  private PruningPlanner prunerFor(Points points) {
    float[][] rows =
        IntStream.range(0, points.size()).mapToObj(points::features).toArray(float[][]::new);
    float magnitude = 0;
    for (float[] row : rows) {
      for (float value : row) {
        magnitude = Math.max(magnitude, Math.abs(value));
      }
    }
    int[] labels = IntStream.range(0, points.size()).map(points::label).toArray();
    return new PruningPlanner(CentredVectors.of(rows, magnitude), labels, kernel, workers);
  }
}
