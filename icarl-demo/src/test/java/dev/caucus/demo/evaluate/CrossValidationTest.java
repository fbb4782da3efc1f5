package dev.caucus.demo.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Rescaling;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  @Test
  void foldsPartitionEveryClassEvenly() {
    int[] labels = IntStream.range(0, 103).map(row -> row < 71 ? 0 : row < 99 ? 1 : 2).toArray();
    StratifiedFolds folds = new StratifiedFolds(labels, 10, 1);

    assertThat(IntStream.range(0, 10).flatMap(fold -> IntStream.of(folds.test(fold))).toArray())
        .containsExactlyInAnyOrder(IntStream.range(0, 103).toArray());
    for (int fold = 0; fold < 10; fold++) {
      int[] test = folds.test(fold);
      assertThat(test).hasSizeBetween(10, 11);
      assertThat(IntStream.of(test).filter(row -> labels[row] == 1).count()).isBetween(2L, 3L);
      assertThat(folds.training(fold)).hasSize(103 - test.length).doesNotContain(test);
    }
  }

  @Test
  void theSeedDecidesTheScores() {
    Points data = noisy(60, 3);

    assertThat(score(data, setting(SelectionMethod.RANDOM, "0.3"), 5, 1, Rescaling.NONE))
        .isEqualTo(score(data, setting(SelectionMethod.RANDOM, "0.3"), 5, 1, Rescaling.NONE))
        .isNotEqualTo(score(data, setting(SelectionMethod.RANDOM, "0.3"), 5, 2, Rescaling.NONE));
  }

  @Test
  void rescalingNeverSeesTheTestFold() {
    // The first feature tells the class. Scaled to fit an outlier, it would drown in the second.
    Random random = new Random(3);
    int[] labels = IntStream.range(0, 40).map(row -> row % 2).toArray();
    float[][] rows = new float[40][];
    Arrays.setAll(rows, row -> new float[] {labels[row], 100 * random.nextFloat()});
    rows[1][0] = 1e6f;
    StratifiedFolds folds = new StratifiedFolds(labels, 2, 1);
    int outliersFold = Arrays.binarySearch(folds.test(0), 1) >= 0 ? 0 : 1;

    List<FoldScores.Fold> counts =
        score(Points.of(rows, labels), setting(null, "0"), 2, 1, Rescaling.MIN_MAX).folds();

    assertThat(counts.get(outliersFold)).isEqualTo(new FoldScores.Fold(20, 20, 20, 20, 20));
    assertThat(counts.get(1 - outliersFold).knnCorrect()).isLessThan(18);
  }

  @Test
  void oneKeptRowPredictsItsClassAndNoRowPredictsNothing() {
    float[][] line = IntStream.range(0, 4).mapToObj(x -> new float[] {x}).toArray(float[][]::new);
    Points data = Points.of(line, new int[] {0, 1, 0, 1});

    assertThat(score(data, setting(SelectionMethod.RANDOM, "0.01"), 2, 1, Rescaling.NONE).folds())
        .containsOnly(new FoldScores.Fold(2, 1, 2, 1, 1));
    assertThat(score(data, setting(SelectionMethod.ENN, "0"), 2, 1, Rescaling.NONE).folds())
        .containsOnly(new FoldScores.Fold(2, 0, 2, 0, 0));
  }

  @Test
  void threeNearestVotesWithinEachSelection() {
    Points training = Points.of(new float[][] {{1}, {2}, {3}, {4}}, new int[] {7, 8, 8, 9});
    Points test = Points.of(new float[][] {{0}}, new int[] {7});
    List<int[]> selections = List.of(new int[] {0, 1, 2, 3}, new int[] {0, 1, 3}, new int[] {0, 1});

    assertThat(KnnClassifier.countCorrect(training, selections, test)).containsExactly(0, 1, 1);
  }

  @Test
  void summedSupportVectorsPredictAsLibsvmDoes() {
    for (int classes = 1; classes <= 5; classes++) {
      Points data = noisy(150, classes);
      float[][] rows = LinearSvm.features(data);
      float[][] scaled = Rescaling.MIN_MAX.fit(rows).apply(rows);
      svm_model model = LinearSvm.train(scaled, data);

      assertThat(new LinearSvm(data).predict(data))
          .containsExactly(
              Arrays.stream(scaled)
                  .mapToInt(row -> (int) svm.svm_predict(model, LinearSvm.nodes(row)))
                  .toArray());
    }
  }

  private static MethodSetting setting(SelectionMethod method, String ratio) {
    return new MethodSetting(method, new BigDecimal(ratio));
  }

  private static FoldScores score(
      Points data, MethodSetting setting, int folds, long seed, Rescaling scaling) {

    return new CrossValidation(folds, seed, scaling, BallotKind.localSet(), DistanceBackend.auto())
        .run(
            new RawRows(
                LinearSvm.features(data),
                IntStream.range(0, data.size()).map(data::label).toArray(),
                new FeatureEncoding(new int[data.dimension()], false)),
            List.of(setting),
            (stage, done, total) -> {})
        .get(setting);
  }

  private static Points noisy(int size, int classes) {
    Random random = new Random(classes);
    int[] labels = random.ints(size, 0, classes).toArray();
    float[][] rows = new float[size][5];
    for (int row = 0; row < size; row++) {
      for (int j = 0; j < 5; j++) {
        rows[row][j] = (float) random.nextGaussian() + (j == labels[row] ? 1.5f : 0);
      }
    }
    return Points.of(rows, labels);
  }
}
