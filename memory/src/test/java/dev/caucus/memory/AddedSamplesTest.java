package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.OrderedSelector;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one {@code add} makes of copies, of approximate ballots and of a wrapped rule. */
class AddedSamplesTest {
  @ParameterizedTest
  @ValueSource(strings = {"paced", "robust", "herding", "enn"})
  void copiesChangeNothingWhetherTheirBytesAreHeldOrReadAgain(String method) {
    Selector rule = SelectionMethod.find(method).orElseThrow().selector();
    var once = Toy.builder().capacity(200).selector(rule).onHeap();
    var twice = Toy.builder().capacity(200).selector(rule).heldBytes(999).onHeap();
    for (int step = 0; step < 3; step++) {
      var task = Toy.task(step, 150, step, step + 1);
      var doubled = task.stream().flatMap(sample -> Stream.of(sample, sample)).toList();
      if (step < 2) {
        assertThat(twice.add(doubled, EMBEDDER)).isEqualTo(once.add(task, EMBEDDER));
      } else {
        once.change().rebuild(rule, task).commit(EMBEDDER);
        twice.change().rebuild(rule, doubled).commit(EMBEDDER);
      }
      assertThat(Toy.stateOf(twice)).isEqualTo(Toy.stateOf(once));
    }
  }

  @Test
  void theSameBytesUnderTwoLabelsAreTwoSamples() {
    var memory = Toy.builder().capacity(9).onHeap();
    float[] value = {1, 2, 3, 4};
    memory.add(Sample.listOf(new int[] {0, 1, 0}, new float[][] {value, value, value}), EMBEDDER);
    assertThat(memory.samplesSeen()).isEqualTo(Map.of(0, 1L, 1, 1L));
  }

  @Test
  void anAuditTellsOfApproximateBallotsUntilTheClassVotesAfresh(@TempDir Path folder) {
    try (var memory = Toy.builder().capacity(40).approximate(2).open(folder)) {
      memory.add(Toy.task(1, 300, 0, 1), EMBEDDER);
      assertThat(memory.audit(0).isOfApproximateBallots()).isTrue();
    }
    try (var memory = Toy.builder().open(folder)) {
      memory.add(Toy.task(2, 30, 1, 2), EMBEDDER);
      memory.change().rebuild(Selectors.sejr(), Toy.task(3, 30, 0)).commit(EMBEDDER);
      assertThat(IntStream.range(0, 3).mapToObj(c -> memory.audit(c).isOfApproximateBallots()))
          .containsExactly(false, true, false);
    }
  }

  @Test
  void aWrapperThatPassesOnWhatARuleDeclaresGivesTheSameMemory() {
    Selector robust = Selectors.robustPhragmen();
    class Wrapper implements OrderedSelector {
      @Override
      public int[] select(Election election, int seats) {
        return robust.selectCompleted(election, seats);
      }

      @Override
      public Optional<BallotKind> ownBallots() {
        return robust.ownBallots();
      }

      @Override
      public double[] meanWeights(Election election) {
        return robust.meanWeights(election);
      }
    }
    var plain = Toy.builder().capacity(30).selector(robust).onHeap();
    var wrapped = Toy.builder().capacity(30).selector(new Wrapper()).onHeap();
    Stream.of(plain, wrapped).forEach(memory -> memory.add(Toy.task(1, 99, 0, 1, 2), EMBEDDER));
    assertThat(Toy.stateOf(wrapped)).isEqualTo(Toy.stateOf(plain));
  }

  @Test
  void returningClassesShareOneSearch() {
    AtomicInteger searches = new AtomicInteger();
    ProgressListener counting =
        (stage, done, total) ->
            searches.addAndGet(
                stage.equals("Finding neighbours in each class") && done == total ? 1 : 0);
    var memory = Toy.builder().capacity(100).progress(counting).onHeap();
    memory.add(Toy.task(1, 9, IntStream.range(0, 20).toArray()), EMBEDDER);
    memory.add(Toy.task(2, 9, IntStream.range(5, 25).toArray()), EMBEDDER);
    assertThat(searches).hasValue(2);
  }
}
