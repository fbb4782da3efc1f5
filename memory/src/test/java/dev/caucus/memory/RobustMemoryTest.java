package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.OrderedSelector;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Five far clouds, in which three of every ten samples have another one's label. */
class RobustMemoryTest {
  private static final OrderedSelector ROBUST = Selectors.robustPhragmen();

  private static List<Sample<float[]>> clouds(long seed) {
    Random random = new Random(seed);
    List<Sample<float[]>> samples = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      int truth = i % 5;
      float[] value = new float[Toy.DIMENSION];
      for (int k = 0; k < value.length; k++) {
        value[k] = (float) random.nextGaussian();
      }
      value[0] += 20 * truth;
      samples.add(
          new Sample<>(random.nextInt(10) < 3 ? (truth + random.nextInt(1, 5)) % 5 : truth, value));
    }
    return samples;
  }

  private static double purity(MemoryView<float[]> memory) {
    var all = memory.sample(memory.size(), new Random(1));
    return all.stream().filter(each -> Math.round(each.value()[0] / 20) == each.label()).count()
        / (double) all.size();
  }

  private static ExemplarMemory<float[]> memory(Selector rule) {
    return Toy.builder().perClass(40).normalize(false).selector(rule).onHeap();
  }

  @Test
  void approximateBallotsElectAsInCoreAndLeaveTheirAccuracy() {
    var task = Toy.task(1, 200, 0, 1);
    var memory =
        Toy.builder()
            .perClass(9)
            .normalize(false)
            .selector(Selectors.robustPhragmen())
            .approximate(3)
            .onHeap();
    float[][] rows = task.stream().map(Sample::value).toArray(float[][]::new);
    Election election =
        Election.builder(Points.of(rows, task.stream().mapToInt(Sample::label).toArray()))
            .approximate(3)
            .build();

    memory.add(task, Toy.EMBEDDER);

    int[] winners = election.electPerClass(Selectors.robustPhragmen(), 9).rows();
    assertThat(memory.exemplars(1))
        .containsExactlyElementsOf(
            IntStream.of(winners).skip(9).mapToObj(row -> rows[row]).toList());
    assertThat(memory.metadata())
        .containsEntry("caucus.ballots.approximate", "commit 1, " + election.accuracy().get(0));
  }

  @Test
  void exemplarsAndMeansStayTrueThroughReturnsTrimsAndRebuilds() {
    var memory = memory(ROBUST);
    List<Consumer<Change<float[]>>> edits =
        List.of(
            change -> change.add(clouds(1)),
            change -> change.add(clouds(2)),
            change -> change.perClass(30),
            change -> change.perClass(20).rebuild(ROBUST),
            change -> change.rebuild(ROBUST, clouds(3)));
    var herded = memory(Selectors.herding());
    herded.add(clouds(1), EMBEDDER);
    double pulledTo = herded.nearestMean(EMBEDDER).mean(0)[0];
    assertThat(pulledTo).isGreaterThan(10);
    assertThat(purity(herded)).isLessThan(0.85);

    for (var edit : edits) {
      Change<float[]> change = memory.change();
      edit.accept(change);
      change.commit(EMBEDDER);
      assertThat(purity(memory)).isGreaterThan(0.93);
      assertThat(memory.nearestMean(EMBEDDER).mean(0)[0]).isLessThan((float) pulledTo / 2);
    }
    memory.change().perClass(9).rebuild(ROBUST).commit();
    assertThat(purity(memory)).isGreaterThan(0.93);
  }

  @Test
  void theMemoryKeepsTheBallotsThatWereCounted() {
    var samples = clouds(1);
    var memory = memory(ROBUST);
    memory.add(samples, EMBEDDER);
    Points points =
        Points.of(
            samples.stream().map(Sample::value).toArray(float[][]::new),
            samples.stream().mapToInt(Sample::label).toArray());
    Election election =
        Election.builder(points).ballotKind(BallotKind.tolerant()).build().ofClass(2);
    int[] winners = election.electExactly(ROBUST, 40).rows();
    for (int rank = 0; rank < winners.length; rank++) {
      assertThat(memory.exemplar(2, rank)).isEqualTo(election.points().features(winners[rank]));
      assertThat(memory.ballots(2).supportersOf(rank))
          .isEqualTo(election.ballots().supportersOf(winners[rank]));
    }
  }
}
