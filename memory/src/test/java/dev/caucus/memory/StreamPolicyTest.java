package dev.caucus.memory;

import static dev.caucus.memory.ToyStream.feed;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whom the policies keep. */
class StreamPolicyTest {
  private static final int PERIODS = 10;

  /** The 99.9% point of chi-squared with 9 degrees of freedom. */
  private static final double CRITICAL = 27.88;

  @ParameterizedTest
  @EnumSource
  void noTimeIsFavoured(ToyStream kind) {
    int length = 2000;
    long[] kept = new long[PERIODS];
    for (int seed = 0; seed < 60; seed++) {
      var memory = Toy.builder().capacity(80).seed(seed).threads(1).onHeap();
      Random labels = new Random(seed);
      try (var stream = memory.stream(kind.policy())) {
        feed(stream, seed, length, at -> labels.nextInt(4));
      }
      ToyStream.all(memory).forEach(each -> kept[ToyStream.positionOf(each) * PERIODS / length]++);
    }
    assertThat(chiSquared(kept)).as(Arrays.toString(kept)).isLessThan(CRITICAL);

    // The test has the power to see a drift of 20% either way.
    long[] drifting = new long[PERIODS];
    Arrays.setAll(
        drifting, period -> Math.round(kept[period] * (0.8 + 0.4 * period / (PERIODS - 1))));
    assertThat(chiSquared(drifting)).isGreaterThan(CRITICAL);
  }

  @ParameterizedTest
  @EnumSource(names = {"ELECTED", "BALANCED"})
  void classesThatArriveLateReturnOrAreRareGetTheirSeats(ToyStream kind) {
    // Class 3 is a hundredth of class 0, and never has a classmate in its window.
    IntUnaryOperator labelAt =
        at -> at % 200 == 0 ? 3 : at < 1000 || at >= 5000 ? 0 : at < 3000 ? at % 2 : 2;
    var memory = Toy.builder().capacity(100).onHeap();
    try (var stream = memory.stream(kind.policy().withWindow(20))) {
      feed(stream, 1, 6000, labelAt);
    }
    int share = kind == ToyStream.ELECTED ? 20 : 25;
    assertThat(IntStream.range(0, 4).map(memory::size))
        .allMatch(size -> Math.abs(size - share) <= 1);
  }

  @Test
  void thePlainReservoirGivesSeatsBySize() {
    var memory = Toy.builder().capacity(1000).onHeap();
    try (var stream = memory.stream(StreamPolicy.reservoir())) {
      feed(stream, 1, 20_000, at -> at < 16_000 ? 0 : 1);
    }
    assertThat(memory.size(1)).isBetween(160, 240);
  }

  @Test
  void anElectionKeepsWrongLabelsOutAtABoundedCostInEmbeddings() {
    AtomicInteger embedded = new AtomicInteger();
    Embedder<float[]> counting =
        values -> {
          embedded.addAndGet(values.size());
          return Toy.EMBEDDER.embed(values);
        };
    assertThat(purityAtFortyPercentNoise(StreamPolicy.balancedReservoir(), 800)).isLessThan(0.7);
    assertThat(purityAtFortyPercentNoise(StreamPolicy.elected(counting), 800)).isGreaterThan(0.85);
    assertThat(embedded.get()).isBetween(6000, 5 * 6000);
  }

  @Test
  void anElectedClassGivesUpItsWrongLabelsFirst() {
    assertThat(purityAtFortyPercentNoise(StreamPolicy.elected(Toy.EMBEDDER), 400))
        .isGreaterThan(0.97);
  }

  private static double purityAtFortyPercentNoise(StreamPolicy<float[]> policy, int trimmedTo) {
    Random random = new Random(1);
    var memory = Toy.builder().capacity(800).normalize(false).onHeap();
    try (var stream = memory.stream(policy)) {
      for (int at = 0; at < 6000; at++) {
        int label = random.nextDouble() < 0.4 ? (at + random.nextInt(1, 8)) % 8 : at % 8;
        stream.offer(List.of(new Sample<>(label, ToyStream.sample(1, at, at % 8).value())));
      }
    }
    memory.change().capacity(trimmedTo).commit();
    return ToyStream.all(memory).stream()
            .filter(each -> each.label() == ToyStream.positionOf(each) % 8)
            .count()
        / (double) memory.size();
  }

  private static double chiSquared(long[] counts) {
    double mean = LongStream.of(counts).average().orElseThrow();
    return LongStream.of(counts).mapToDouble(count -> (count - mean) * (count - mean) / mean).sum();
  }
}
