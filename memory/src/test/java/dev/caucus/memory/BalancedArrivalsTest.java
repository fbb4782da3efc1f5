package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selectors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Domains of one class. Each value ends in its domain's number. */
class BalancedArrivalsTest {
  private static final int[] SIZES = {300, 300, 300, 20, 300};

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aSmallDomainKeepsAsManySeatsAsItCanFill(Shrinking shrinking) {
    for (int domain = 0; domain < SIZES.length; domain++) {
      try (var memory = builder().shrinking(shrinking).perClass(200).open(folder)) {
        memory.add(domain(domain, SIZES[domain]), EMBEDDER);
      }
    }
    try (var memory = Toy.builder().shrinking(shrinking).open(folder)) {
      assertThat(seats(memory, 5)).containsExactly(45, 45, 45, 20, 45);
      memory.change().perClass(140).commit();
      assertThat(seats(memory, 5)).containsExactly(30, 30, 30, 20, 30);
      memory.change().perClass(50).commit();
      assertThat(seats(memory, 5)).containsOnly(10);
    }
  }

  @Test
  void byDefaultItKeepsItsShareBySize() {
    var memory = fill(Toy.builder());
    assertThat(seats(memory, 5)[3]).isBetween(2, 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEJR", "ES", "ROBUST", "HERDING", "ENN"})
  void aRebuildKeepsTheBalanceAndTheVoters(SelectionMethod method) {
    var memory = fill(builder());
    Map<Long, int[]> supporters = new HashMap<>();
    long[] before = memory.ids(0);
    IntStream.range(0, before.length)
        .forEach(rank -> supporters.put(before[rank], memory.ballots(0).supportersOf(rank)));

    memory.change().perClass(40).rebuild(method.selector()).commit(EMBEDDER);

    assertThat(seats(memory, 5)).containsOnly(8);
    for (int rank = 0; rank < 40; rank++) {
      assertThat(memory.ballots(0).supportersOf(rank))
          .isEqualTo(supporters.get(memory.ids(0)[rank]));
    }
  }

  @Test
  void eachDomainKeepsTheOrderThatItWouldHaveAlone() {
    var together = builder().perClass(30).onHeap();
    for (int domain = 0; domain < 3; domain++) {
      together.add(onlyClassZero(domain(domain, 50)), EMBEDDER);
    }
    for (int domain = 0; domain < 3; domain++) {
      var alone = Toy.builder().perClass(10).onHeap();
      alone.add(onlyClassZero(domain(domain, 50)), EMBEDDER);
      int own = domain;
      assertThat(together.exemplars(0).stream().filter(value -> value[Toy.DIMENSION] == own))
          .containsExactlyElementsOf(alone.exemplars(0));
    }
  }

  @Test
  void theMeanWeighsTheDomainsEqually() {
    var memory = builder().normalize(false).perClass(10).onHeap();
    List<float[]> means = new ArrayList<>();
    for (int domain = 0; domain < SIZES.length; domain++) {
      memory.add(domain(domain, SIZES[domain]), EMBEDDER);
      means.add(Toy.mean(Toy.valuesOf(domain(domain, SIZES[domain]), 0)));
    }
    assertThat(memory.nearestMean(EMBEDDER).mean(0))
        .containsExactly(Toy.mean(means), within(1e-5f));
  }

  @Test
  void withMoreArrivalsThanSeatsNoTimeIsFavoured() {
    int early = 0;
    for (int seed = 0; seed < 40; seed++) {
      var memory = builder().perClass(5).seed(seed).threads(1).onHeap();
      for (int domain = 0; domain < 20; domain++) {
        memory.add(domain(domain, 3), EMBEDDER);
      }
      assertThat(seats(memory, 20)).containsOnly(0, 1);
      early += IntStream.of(seats(memory, 20)).limit(10).sum();
    }
    // Of 200 seats, with a standard deviation of 6.3.
    assertThat(early).isBetween(81, 119);
  }

  @Test
  void aClassWithoutVotersTakesItsTurnsToo() {
    var memory = builder().capacity(20).onHeap();
    try (var stream = memory.stream(StreamPolicy.reservoir())) {
      stream.offer(onlyClassZero(domain(0, 50)));
    }
    memory.add(onlyClassZero(domain(1, 500)), EMBEDDER);
    memory.change().capacity(8).rebuild(Selectors.equalShares()).commit();
    assertThat(seats(memory, 2)).containsOnly(4);
  }

  private static MemoryBuilder<float[]> builder() {
    return Toy.builder().balanceArrivals(true);
  }

  private static ExemplarMemory<float[]> fill(MemoryBuilder<float[]> builder) {
    var memory = builder.perClass(200).onHeap();
    IntStream.range(0, SIZES.length)
        .forEach(domain -> memory.add(domain(domain, SIZES[domain]), EMBEDDER));
    return memory;
  }

  private static List<Sample<float[]>> domain(int domain, int size) {
    List<Sample<float[]>> samples = Toy.padded(domain + 1, size, Toy.DIMENSION + 1, 0, 1);
    samples.forEach(sample -> sample.value()[Toy.DIMENSION] = domain);
    return samples;
  }

  private static List<Sample<float[]>> onlyClassZero(List<Sample<float[]>> samples) {
    return samples.stream().filter(sample -> sample.label() == 0).toList();
  }

  private static int[] seats(MemoryView<float[]> memory, int domains) {
    int[] seats = new int[domains];
    memory.exemplars(0).forEach(value -> seats[(int) value[Toy.DIMENSION]]++);
    return seats;
  }
}
