package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.Selectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class NearestMeanTest {
  @Test
  void offsetsRestoreTheMeanOfAllSamplesThroughEveryWayOfLeaving() {
    var memory = Toy.builder().capacity(40).onHeap();
    var samples = task(1, 50, 0, 1);
    memory.add(samples, EMBEDDER);
    memory.add(task(2, 50, 2), EMBEDDER);
    memory.change().remove(0, 0).commit(EMBEDDER);
    memory.change().perClass(3).rebuild(Selectors.equalShares()).commit(EMBEDDER);

    NearestMean means = memory.nearestMean(EMBEDDER);

    assertThat(means.mean(0)).containsExactly(icarlMean(Toy.valuesOf(samples, 0)), within(1e-5f));
    assertThat(means.withoutOffsets().mean(0))
        .containsExactly(icarlMean(memory.exemplars(0)), within(1e-5f))
        .isNotEqualTo(means.mean(0));
  }

  @Test
  void theOffsetIsAddedToTheCurrentModelsMean() {
    var memory = Toy.builder().capacity(2).normalize(false).onHeap();
    var samples = task(1, 50, 0);
    memory.add(samples, EMBEDDER);
    Embedder<float[]> drifted =
        all ->
            all.stream().map(v -> new float[] {v[0] + 5, v[1], v[2], v[3]}).toArray(float[][]::new);

    float[] expected = Toy.mean(Toy.valuesOf(samples, 0));
    expected[0] += 5;

    assertThat(memory.nearestMean(drifted).mean(0)).containsExactly(expected, within(1e-5f));
  }

  @Test
  void anotherFeatureSizeOrNoEmbedderFallsBackToPlainMeansAndSaysSo() {
    var memory = Toy.builder().capacity(12).onHeap();
    memory.add(task(1, 30, 0, 1), EMBEDDER);
    Embedder<float[]> narrow =
        all -> all.stream().map(v -> new float[] {v[0], v[1]}).toArray(float[][]::new);

    NearestMean means = memory.nearestMean(narrow);
    assertThat(means.usesOffset(0)).isFalse();
    assertThat(means.mean(0)).isEqualTo(means.withoutOffsets().mean(0));

    assertThat(memory.change().remove(1, 0).commit().offsetsLost()).isEqualTo(1);
    assertThat(memory.nearestMean(EMBEDDER).usesOffset(0)).isTrue();
    assertThat(memory.nearestMean(EMBEDDER).usesOffset(1)).isFalse();

    assertThat(memory.add(task(2, 30, 2), narrow).offsetsLost()).isEqualTo(1);
    assertThat(memory.nearestMean(narrow).usesOffset(2)).isTrue();
  }

  @Test
  void classifiesByDirectionWhenItNormalisesAndByPlaceWhenNot() {
    var samples =
        List.of(
            new Sample<>(5, new float[] {10, 0, 0, 0}), new Sample<>(-2, new float[] {0, 1, 0, 0}));
    var normalised = Toy.builder().capacity(2).onHeap();
    var raw = Toy.builder().capacity(2).normalize(false).onHeap();
    normalised.add(samples, EMBEDDER);
    raw.add(samples, EMBEDDER);
    NearestMean means = normalised.nearestMean(EMBEDDER);

    assertThat(means.classify(new float[] {2, 1, 0, 0})).isEqualTo(5);
    assertThat(raw.nearestMean(EMBEDDER).classify(new float[] {2, 1, 0, 0})).isEqualTo(-2);
    assertThat(means.classify(new float[4])).isEqualTo(-2);
    assertThatThrownBy(() -> means.classify(new float[3])).hasMessageContaining("the means have 4");
    assertThatThrownBy(() -> means.classify(new float[] {0, 0, Float.NaN, 0}))
        .hasMessage("feature 2 is NaN");
  }

  private static float[] icarlMean(List<float[]> values) {
    return unit(Toy.mean(values.stream().map(NearestMeanTest::unit).toList()));
  }

  private static float[] unit(float[] v) {
    float length = (float) Math.hypot(Math.hypot(v[0], v[1]), Math.hypot(v[2], v[3]));
    return new float[] {v[0] / length, v[1] / length, v[2] / length, v[3] / length};
  }
}
