package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static dev.caucus.memory.Toy.task;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.Election;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebuildTest {
  private static final List<Selector> RULES = List.of(Selectors.sejr(), Selectors.equalShares());

  /** The stored order is random, so trimming it often fails the audit that a rebuild must pass. */
  @Test
  void withNoRawDataTheCommitteeProvidesEjrPlusToTheOriginalVoters(@TempDir Path root) {
    int failuresOfTrimming = 0;
    for (int seed = 0; seed < 12; seed++) {
      Path folder = root.resolve("memory" + seed);
      var samples = task(seed, 90, 0, 1, 2);
      var builder = Toy.builder().normalize(false).selector(Selectors.random()).seed(seed);
      try (var memory = builder.perClass(60).open(folder)) {
        memory.add(samples, EMBEDDER);
      }
      try (var memory = Toy.builder().open(folder);
          var before = memory.snapshot()) {
        int seats = 8 + 2 * seed;
        memory.change().perClass(seats).rebuild(RULES.get(seed % 2)).commit();

        for (int label = 0; label < 3; label++) {
          List<float[]> stored = before.exemplars(label);
          List<float[]> committee = memory.exemplars(label);
          assertThat(bits(committee)).hasSize(seats).isSubsetOf(bits(stored));
          assertThat(providesEjrPlus(samples, label, stored, committee)).isTrue();
          assertThat(memory.audit(label).voters()).isEqualTo(90);
          boolean trimPasses = providesEjrPlus(samples, label, stored, stored.subList(0, seats));
          failuresOfTrimming += trimPasses ? 0 : 1;
        }
      }
    }
    assertThat(failuresOfTrimming).isPositive();
  }

  @Test
  void theAuditCountsTheOriginalVoters() {
    var samples = task(1, 70, 0, 1);
    var memory = Toy.builder().perClass(6).normalize(false).onHeap();
    memory.add(samples, EMBEDDER);

    long represented =
        Toy.valuesOf(samples, 1).stream()
            .filter(
                v -> memory.exemplars(1).stream().anyMatch(c -> Model.approves(v, c, 1, samples)))
            .count();

    assertThat(memory.audit(1).represented()).isEqualTo(represented).isBetween(1, 69);
  }

  @Test
  void aRebuiltCommitteeIsInSeqPhragmenOrder() {
    for (Selector rule : RULES) {
      var memory = Toy.builder().perClass(50).selector(Selectors.random()).onHeap();
      memory.add(task(1, 80, 0, 1, 2), EMBEDDER);

      memory.change().perClass(15).rebuild(rule).commit();

      assertThat(Election.of(memory.ballots(0)).electExactly(Selectors.seqPhragmen(), 15).rows())
          .isEqualTo(IntStream.range(0, 15).toArray());
    }
  }

  @Test
  void theShrinkingSettingChoosesBetweenTrimAndRebuild() {
    var builder = Toy.builder().capacity(120).selector(Selectors.sejr());
    var trimming = builder.onHeap();
    var explicit = builder.onHeap();
    var rebuilding = builder.shrinking(Shrinking.REBUILD).onHeap();
    List.of(trimming, explicit, rebuilding).forEach(m -> m.add(task(1, 90, 0, 1, 2), EMBEDDER));
    var next = task(2, 90, 3, 4, 5, 6, 7);

    trimming.add(next, EMBEDDER);
    rebuilding.add(next, EMBEDDER);
    explicit.change().add(next).rebuild(Selectors.sejr()).commit(EMBEDDER);

    assertThat(Toy.stateOf(rebuilding))
        .isEqualTo(Toy.stateOf(explicit))
        .isNotEqualTo(Toy.stateOf(trimming));
  }

  @Test
  void freshSamplesReplaceTheElectorateAndAreNotStoredTwice() {
    var samples = task(1, 60, 0, 1);
    var memory = Toy.builder().perClass(10).normalize(false).onHeap();
    memory.add(samples, EMBEDDER);
    var untouched = bits(memory.exemplars(1));
    List<Sample<float[]>> electorate = new ArrayList<>(samples.subList(0, 60));
    electorate.addAll(task(2, 15, 0));

    memory.change().perClass(70).rebuild(Selectors.sejr(), electorate).commit(EMBEDDER);

    List<ByteBuffer> kept = bits(memory.exemplars(0));
    assertThat(kept).hasSize(70).doesNotHaveDuplicates();
    assertThat(memory.audit(0).voters()).isEqualTo(75);
    assertThat(bits(memory.exemplars(1))).containsExactlyInAnyOrderElementsOf(untouched);
    List<float[]> candidates = Toy.valuesOf(electorate, 0);
    memory.exemplars(1).forEach(enemy -> electorate.add(new Sample<>(1, enemy)));
    assertThat(providesEjrPlus(electorate, 0, candidates, memory.exemplars(0))).isTrue();
  }

  /** The definition, on ballots made from the raw samples. */
  private static boolean providesEjrPlus(
      List<Sample<float[]>> samples, int label, List<float[]> candidates, List<float[]> committee) {
    List<float[]> voters = Toy.valuesOf(samples, label);
    long[] winners =
        voters.stream()
            .mapToLong(
                v -> committee.stream().filter(c -> Model.approves(v, c, label, samples)).count())
            .toArray();
    for (float[] loser : candidates) {
      if (committee.stream().anyMatch(winner -> Arrays.equals(winner, loser))) {
        continue;
      }
      int[] supporters =
          IntStream.range(0, voters.size())
              .filter(v -> Model.approves(voters.get(v), loser, label, samples))
              .toArray();
      for (int owed = 1; owed <= committee.size(); owed++) {
        int demand = owed;
        long group = IntStream.of(supporters).filter(v -> winners[v] < demand).count();
        if (group * committee.size() >= (long) owed * voters.size()) {
          return false;
        }
      }
    }
    return true;
  }
}
