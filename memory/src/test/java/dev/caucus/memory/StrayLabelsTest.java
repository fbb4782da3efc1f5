package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * A stream of 100 well-separated classes in 10 steps, in which 40% of the labels move to any other
 * of them. So most wrong labels name a class that has not come yet, or has gone.
 */
class StrayLabelsTest {
  private static final int CLASSES = 100;
  private static final int STEP_LENGTH = 1500;
  private static final int DIMENSION = 8;
  private static final Embedder<float[]> EMBEDDER =
      values -> values.stream().map(row -> Arrays.copyOf(row, DIMENSION)).toArray(float[][]::new);

  private static ExemplarMemory<float[]> elected;

  @BeforeAll
  static void feedAnElectedStream() {
    elected = fed(StreamPolicy.elected(EMBEDDER));
  }

  /** Ten rare classes come on top. Class 100 + n has one sample in each step from the nth on. */
  private static ExemplarMemory<float[]> fed(StreamPolicy<float[]> policy) {
    Random random = new Random(1);
    var memory = Toy.builder().capacity(2000).normalize(false).threads(1).onHeap();
    try (var stream = memory.stream(policy)) {
      for (int step = 0; step < 10; step++) {
        for (int i = 0; i < STEP_LENGTH; i++) {
          int truth = 10 * step + i % 10;
          int shift = random.nextDouble() < 0.4 ? random.nextInt(1, CLASSES) : 0;
          stream.offer(List.of(sample((truth + shift) % CLASSES, truth, random)));
        }
        for (int rare = CLASSES; rare <= CLASSES + step; rare++) {
          stream.offer(List.of(sample(rare, rare, random)));
        }
      }
    }
    return memory;
  }

  /** A value near a corner of a cube, followed by its true class. */
  private static Sample<float[]> sample(int label, int truth, Random random) {
    float[] value = new float[DIMENSION + 1];
    for (int k = 0; k < DIMENSION; k++) {
      value[k] = (float) (random.nextGaussian() + 10 * (truth >> k & 1));
    }
    value[DIMENSION] = truth;
    return new Sample<>(label, value);
  }

  private static double purity(MemoryView<float[]> memory) {
    return ToyStream.all(memory).stream()
        .mapToInt(each -> each.label() == each.value()[DIMENSION] ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void straysGiveWayToSupportedSamples() {
    assertThat(purity(fed(StreamPolicy.balancedReservoir()))).isLessThan(0.65);
    assertThat(purity(elected)).isGreaterThan(0.85);
  }

  @Test
  void rareClassesKeepEverySampleAndTheOthersShareTheRest() {
    assertThat(IntStream.range(CLASSES, CLASSES + 10).map(elected::size))
        .containsExactly(10, 9, 8, 7, 6, 5, 4, 3, 2, 1);
    assertThat(IntStream.range(0, CLASSES).map(elected::size)).containsOnly(16, 17);
  }
}
