package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static dev.caucus.memory.Toy.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.ClassicSelectors;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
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
                v ->
                    memory.exemplars(1).stream()
                        .anyMatch(c -> PlainMemory.approves(v, c, 1, samples)))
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

  @Test
  void aFilterSeesTheOtherClassesAsEnemies() {
    var samples = task(1, 60, 0, 1, 2);
    for (Selector filter : List.of(ClassicSelectors.cnn(), ClassicSelectors.enn())) {
      var memory = Toy.builder().perClass(60).normalize(false).onHeap();
      memory.add(samples, EMBEDDER);
      float[][] rows =
          IntStream.range(0, 180)
              .mapToObj(i -> memory.exemplar(i / 60, i % 60))
              .toArray(float[][]::new);
      Election all =
          Election.of(Points.of(rows, IntStream.range(0, 180).map(i -> i / 60).toArray()));
      int[] expected = all.electPerClass(filter, 12).rows();
      assertThat(expected).isNotEqualTo(all.electPerClass(Selectors.herding(), 12).rows());

      memory.change().perClass(12).rebuild(filter).commit(EMBEDDER);

      assertThat(bits(memory.sample(99, new Random(1)).stream().map(Sample::value).toList()))
          .containsExactlyInAnyOrderElementsOf(
              bits(IntStream.of(expected).mapToObj(row -> rows[row]).toList()));
    }
  }

  @Test
  void aRebuildDrawsFromTheSeedWithOrWithoutAnEmbedder() {
    Set<List<ByteBuffer>> committees = new HashSet<>();
    for (int seed = 0; seed < 3; seed++) {
      var builder = Toy.builder().perClass(30).seed(seed);
      var with = builder.onHeap();
      var without = builder.onHeap();
      List.of(with, without).forEach(memory -> memory.add(task(1, 30, 0, 1), EMBEDDER));
      with.change().perClass(9).rebuild(Selectors.random()).commit(EMBEDDER);
      without.change().perClass(9).rebuild(Selectors.random()).commit();
      assertThat(bits(without.exemplars(1))).isEqualTo(bits(with.exemplars(1)));
      committees.add(bits(without.exemplars(1)));
    }
    assertThat(committees).hasSize(3);
  }

  @Test
  void aRuleThatNeedsFeaturesIsRefusedWithoutAnEmbedderAndCanBeTriedAgain() {
    for (Selector rule : List.of(Selectors.herding(), Selectors.kMeans(), ClassicSelectors.enn())) {
      var memory = Toy.builder().perClass(9).selector(rule).shrinking(Shrinking.REBUILD).onHeap();
      memory.add(task(1, 30, 0, 1), EMBEDDER);
      for (var change : List.of(memory.change().rebuild(rule), memory.change().perClass(4))) {
        assertThatThrownBy(change::commit)
            .hasMessage(rule + " needs features to choose again: call commit(embedder)");
        change.commit(EMBEDDER);
      }
      assertThat(memory.size()).isEqualTo(8);
    }
  }

  @Test
  void theAuditClaimsEjrPlusOnlyWhereNoSampleThatLeftCouldBreakIt() {
    int failures = 0;
    for (int seed = 0; seed < 12; seed++) {
      var samples = task(seed, 90, 0, 1, 2);
      var memory =
          Toy.builder().perClass(10).normalize(false).selector(Selectors.kCenter()).onHeap();
      memory.add(samples, EMBEDDER);
      if (!providesEjrPlus(samples, 0, Toy.valuesOf(samples, 0), memory.exemplars(0))) {
        failures++;
        assertThat(memory.audit(0).satisfiesEjrPlus()).isFalse();
        assertThat(memory.audit(0)).asString().endsWith("EJR+ unknown");
      }
    }
    assertThat(failures).isPositive();

    var whole = Toy.builder().perClass(30).onHeap();
    whole.add(task(1, 30, 0, 1), EMBEDDER);
    assertThat(whole.audit(0)).asString().endsWith("EJR+ holds");
  }

  /** The definition, on ballots made from the raw samples. */
  private static boolean providesEjrPlus(
      List<Sample<float[]>> samples, int label, List<float[]> candidates, List<float[]> committee) {
    List<float[]> voters = Toy.valuesOf(samples, label);
    long[] winners =
        voters.stream()
            .mapToLong(
                v ->
                    committee.stream()
                        .filter(c -> PlainMemory.approves(v, c, label, samples))
                        .count())
            .toArray();
    for (float[] loser : candidates) {
      if (committee.stream().anyMatch(winner -> Arrays.equals(winner, loser))) {
        continue;
      }
      int[] supporters =
          IntStream.range(0, voters.size())
              .filter(v -> PlainMemory.approves(voters.get(v), loser, label, samples))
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
