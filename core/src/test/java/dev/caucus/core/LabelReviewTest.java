package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LabelReviewTest {
  private final Random random = new Random(1);
  private final List<float[]> rows = new ArrayList<>();
  private final List<Integer> given = new ArrayList<>();

  @Test
  void theManualsExample() {
    addClouds(3, 40, 16);
    given.set(7, 2);
    float[][] features = rows.toArray(float[][]::new);
    int[] labels = given.stream().mapToInt(label -> label).toArray();
    int[] corrected = labels.clone();

    LabelReview review = LabelReview.of(Points.of(features, labels));
    for (int row : review.suspects()) {
      corrected[row] = review.suggested(row);
    }

    assertThat(corrected).isEqualTo(IntStream.range(0, 120).map(row -> row / 40).toArray());
  }

  @ParameterizedTest(name = "{0} classes of {1} in {2} dimensions, every {3}th label moved")
  @CsvSource({"2,200,16,3", "10,60,16,3", "100,12,24,10", "1000,6,32,50", "4,15,700,10"})
  void oneSettingFindsTheMovedLabelsOfFewClassesAndOfMany(
      int classes, int size, int width, int step) {
    addClouds(classes, size, width);
    assertThat(review().suspects()).isEmpty();

    int[] moved = IntStream.range(0, rows.size()).filter(row -> row % step == 0).toArray();
    for (int row : moved) {
      given.set(row, (row / size + 1 + random.nextInt(classes - 1)) % classes);
    }
    LabelReview review = review();

    long found = IntStream.of(moved).filter(row -> review.suggested(row) == row / size).count();
    assertThat(2.0 * found / (moved.length + review.suspects().length))
        .as("F1")
        .isGreaterThan(0.95);
    assertThat(IntStream.of(review.suspects()).mapToDouble(review::support).toArray()).isSorted();
  }

  @ParameterizedTest
  @CsvSource({"1,0", "100,0", "5,1e-5"})
  void copiesDoNotVouchForARow(int copies, float jitter) {
    addClouds(3, 40, 16);
    given.set(7, 2);
    double alone = review().support(7);
    for (int copy = 0; copy < copies; copy++) {
      add(near(rows.get(7), jitter), 2);
    }
    LabelReview review = review();

    assertThat(review.suspects()).hasSize(1 + copies).contains(7, 120);
    assertThat(review.support(120)).isCloseTo(alone, within(jitter == 0 ? 0 : 1e-3));
    assertThat(review.conflictingCopies()).isEmpty();
  }

  @Test
  void copiesWithDifferentLabelsAreListedAndOnlyTheWrongOneIsSuspect() {
    addClouds(3, 40, 16);
    rows.get(50)[0] = 0f;
    add(rows.get(50).clone(), 0);
    rows.get(120)[0] = -0f;
    add(rows.get(3), 0);
    add(rows.get(3), 2);
    LabelReview review = review();

    assertThat(review.conflictingCopies())
        .containsExactly(new int[] {3, 121, 122}, new int[] {50, 120});
    assertThat(review.suspects()).containsExactlyInAnyOrder(120, 122);
    assertThat(review.neighbours(122)).startsWith(3).doesNotContain(121, 122);
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3", "10"})
  void aSmallClassBesideALargeOneIsNotSuspect(int size) {
    float[] centre = new float[16];
    IntStream.range(0, 1000).forEach(row -> add(near(centre, 1), 0));
    // So near that most of its neighbours are of the large class.
    centre[0] = 4;
    IntStream.range(0, size).forEach(row -> add(near(centre, 1), 1));
    LabelReview review = review();

    assertThat(IntStream.of(review.neighbours(1000)).filter(row -> row < 1000))
        .hasSizeGreaterThan(10);
    assertThat(IntStream.of(review.suspects()).filter(row -> row >= 1000)).isEmpty();
    assertThat(review.suspects()).hasSizeLessThan(10);
  }

  @Test
  void aSmallClassDoesNotShieldARowFromFarAway() {
    addClouds(2, 500, 16);
    float[] centre = near(new float[16], 3);
    IntStream.range(0, 5).forEach(row -> add(near(centre, 1), 2));
    given.set(7, 2);

    assertThat(review().suspects()).containsExactly(7);
  }

  @Test
  void theNeighboursAreTheNearestOfAnyClass() {
    Points points = Terrain.CLUSTERS.points(2, 200, 9, 4);
    LabelReview review = LabelReview.of(points);
    for (int row : new int[] {0, 77, 199}) {
      List<Integer> nearest =
          IntStream.range(0, 200)
              .boxed()
              .sorted(Comparator.comparingDouble(other -> points.squaredDistance(row, other)))
              .toList();
      assertThat(IntStream.of(review.neighbours(row))).isEqualTo(nearest.subList(1, 21));
    }
  }

  @Test
  void theUnitOfTheFeaturesDoesNotMatter() {
    Points points = Terrain.CLUSTERS.points(2, 200, 9, 4);
    for (int row = 0; row < 200; row++) {
      add(points.features(row).clone(), points.label(row));
      for (int k = 0; k < 9; k++) {
        rows.get(row)[k] *= 0x1p-70f;
      }
    }
    assertThat(review().suspects()).isNotEmpty().isEqualTo(LabelReview.of(points).suspects());
  }

  @ParameterizedTest
  @EnumSource
  void awkwardDataGetsASupportThatAgreesWithItsVerdict(Terrain terrain) {
    for (int[] shape :
        new int[][] {{0, 1, 1}, {1, 1, 1}, {2, 3, 2}, {30, 4, 1}, {90, 1, 2}, {90, 7, 60}}) {
      Points points = terrain.points(3, shape[0], shape[1], shape[2]);
      LabelReview review = LabelReview.of(points);
      for (int row = 0; row < points.size(); row++) {
        assertThat(review.support(row)).as(Arrays.toString(shape)).isBetween(0.0, 1.0);
        assertThat(review.isSuspect(row)).isEqualTo(review.support(row) < 0.5);
      }
    }
  }

  @Test
  void anApproximateSearchFindsTheSameSuspectsAndReportsItsAccuracy() {
    addClouds(20, 510, 12);
    IntStream.range(0, 100).forEach(i -> given.set(100 * i, (given.get(100 * i) + 1) % 20));
    Election election = Election.builder(points()).approximate(4).build();

    assertThat(LabelReview.of(election).suspects())
        .containsExactlyInAnyOrder(IntStream.range(0, 100).map(i -> 100 * i).toArray());
    assertThat(election.accuracy()).singleElement().matches(each -> each.exactShare() < 1);
  }

  @Test
  void anInterruptCancelsIt() {
    addClouds(3, 40, 16);
    Thread caller = Thread.currentThread();
    ProgressListener listener =
        (stage, done, total) -> {
          if (stage.equals("Scoring labels")) {
            caller.interrupt();
          }
        };
    Election election = Election.builder(points()).progress(listener).build();

    assertThatThrownBy(() -> LabelReview.of(election)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private void addClouds(int classes, int size, int width) {
    for (int label = 0; label < classes; label++) {
      float[] centre = near(new float[width], 3);
      for (int i = 0; i < size; i++) {
        add(near(centre, 1), label);
      }
    }
  }

  private float[] near(float[] centre, float spread) {
    float[] row = centre.clone();
    for (int k = 0; k < row.length; k++) {
      row[k] += spread * (float) random.nextGaussian();
    }
    return row;
  }

  private void add(float[] features, int label) {
    rows.add(features);
    given.add(label);
  }

  private Points points() {
    return Points.of(
        rows.toArray(float[][]::new), given.stream().mapToInt(label -> label).toArray());
  }

  private LabelReview review() {
    return LabelReview.of(points());
  }
}
