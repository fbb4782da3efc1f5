package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static dev.caucus.memory.Toy.join;
import static dev.caucus.memory.Toy.task;
import static dev.caucus.memory.Toy.valuesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import dev.caucus.core.Ties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What arriving and returning classes do to the quotas and the elections. */
class ArrivalsTest {
  static List<Arguments> buildersAndTheirRules() {
    return List.of(
        Arguments.of(Toy.builder(), Selectors.pacedPhragmen()),
        Arguments.of(Toy.builder().selector(Selectors.seqPhragmen()), Selectors.seqPhragmen()));
  }

  @ParameterizedTest
  @MethodSource("buildersAndTheirRules")
  void storedExemplarsAreEnemiesUnderTheCurrentModel(
      MemoryBuilder<float[]> builder, Selector rule) {
    var memory = builder.perClass(12).normalize(false).batchSize(7).onHeap();
    memory.add(task(1, 40, 0, 1), EMBEDDER);
    List<Sample<float[]>> all = new ArrayList<>(task(2, 40, 2));
    for (int label : memory.classes()) {
      memory.exemplars(label).forEach(value -> all.add(new Sample<>(label, value)));
    }
    Embedder<float[]> newModel =
        values -> values.stream().map(v -> new float[] {v[0] * v[1], v[2]}).toArray(float[][]::new);
    List<Integer> batches = new ArrayList<>();

    memory.add(
        all.subList(0, 40),
        values -> {
          batches.add(values.size());
          return newModel.embed(values);
        });

    Points points =
        Points.of(
            newModel.embed(all.stream().map(Sample::value).toList()),
            all.stream().mapToInt(Sample::label).toArray());
    Election reference = Election.builder(points).ties(Ties.HERDING).build().ofClass(2);
    int[] rows = reference.electExactly(rule, 12).rows();
    assertThat(bits(memory.exemplars(2)))
        .isEqualTo(bits(Arrays.stream(rows).mapToObj(row -> all.get(row).value()).toList()));
    assertThat(batches).allMatch(size -> size <= 7);
    assertThat(batches.stream().mapToInt(size -> size).sum()).isEqualTo(40 + 24);
  }

  @ParameterizedTest
  @MethodSource("buildersAndTheirRules")
  void aFirstClassWithoutEnemiesFollowsHerding(MemoryBuilder<float[]> builder) {
    var voting = builder.capacity(15).onHeap();
    var herding = Toy.builder().capacity(15).selector(Selectors.herding()).onHeap();

    voting.add(task(1, 50, 3), EMBEDDER);
    herding.add(task(1, 50, 3), EMBEDDER);

    assertThat(bits(voting.exemplars(3))).isEqualTo(bits(herding.exemplars(3)));
  }

  @Test
  void aReturningClassSharesEveryPrefixInProportionToTheSamplesSeen() {
    var memory = Toy.builder().perClass(40).onHeap();
    var first = task(1, 300, 0, 1);
    var second = task(2, 100, 0);
    memory.add(first, EMBEDDER);
    memory.add(second, EMBEDDER);

    var order = bits(memory.exemplars(0));
    var newcomers = bits(valuesOf(second, 0));
    for (int length = 1; length <= 40; length++) {
      double fresh = order.subList(0, length).stream().filter(newcomers::contains).count();
      assertThat(fresh).isCloseTo(length / 4.0, within(length % 4 == 0 ? 0 : 0.75));
    }
    assertThat(memory.samplesSeen()).containsEntry(0, 400L);
    assertThat(memory.audit(0).voters()).isEqualTo(400);
  }

  @Test
  void aClassThatReturnsInATrickleEarnsItsShareToo() {
    var memory = Toy.builder().perClass(10).onHeap();
    int[] labels = IntStream.range(0, 12).toArray();
    var first = task(0, 100, labels);
    memory.add(first, EMBEDDER);

    // Each of these is owed less than a fifth of a seat, and together they are owed half.
    for (int step = 1; step <= 50; step++) {
      memory.add(task(step, 2, labels), EMBEDDER);
    }

    var old = bits(first.stream().map(Sample::value).toList());
    var kept =
        Arrays.stream(labels).boxed().flatMap(label -> bits(memory.exemplars(label)).stream());
    assertThat(kept.filter(old::contains).count()).isBetween(45L, 75L);
  }

  @Test
  void seatsThatSmallClassesCannotUseGoToTheOthers() {
    var memory = Toy.builder().capacity(31).onHeap();

    memory.add(join(join(task(1, 1, -7), task(2, 3, 1000)), task(3, 50, 4)), EMBEDDER);
    assertThat(sizes(memory)).containsExactly(1, 27, 3);

    memory.add(task(4, 60, Integer.MAX_VALUE), EMBEDDER);
    assertThat(memory.classes()).containsExactly(-7, 4, 1000, Integer.MAX_VALUE);
    assertThat(sizes(memory)).containsExactly(1, 13, 3, 14);
  }

  @Test
  void withMoreClassesThanSeatsThoseSeenMostKeepOne() {
    var memory = Toy.builder().capacity(3).onHeap();
    int[] counts = {9, 4, 12, 7, 2};
    for (int label = 0; label < counts.length; label++) {
      memory.add(task(label, counts[label], label), EMBEDDER);
      assertThat(memory.size()).isEqualTo(3);
    }

    assertThat(memory.classes()).containsExactly(0, 2, 3);
    assertThat(memory.samplesSeen()).hasSize(5);
    assertThat(memory.audit(1).represented()).isZero();

    memory.add(task(9, 30, 1), EMBEDDER);
    assertThat(memory.classes()).containsExactly(0, 1, 2);
  }

  @Test
  void aRaisedCapacityGoesToWhoeverCanFillIt() {
    var memory = Toy.builder().capacity(0).onHeap();
    memory.add(task(1, 30, 0), EMBEDDER);
    memory.change().capacity(10).add(task(2, 30, 1, 2)).commit(EMBEDDER);
    memory.change().capacity(30).commit();
    assertThat(sizes(memory)).containsExactly(5, 5);

    memory.add(task(3, 30, 3), EMBEDDER);

    assertThat(sizes(memory)).containsExactly(5, 5, 20);
  }

  @Test
  void aTaskThatIsAddedTwiceTakesNoSecondSeat() {
    var memory = Toy.builder().perClass(20).onHeap();
    memory.add(task(1, 40, 0, 1), EMBEDDER);
    memory.add(task(1, 40, 0, 1), EMBEDDER);
    assertThat(bits(memory.exemplars(0))).hasSize(20).doesNotHaveDuplicates();

    var before = Toy.stateOf(memory);
    var stored = memory.sample(40, new Random(1));
    assertThat(memory.add(stored, EMBEDDER).added()).isZero();
    assertThat(Toy.stateOf(memory))
        .usingRecursiveComparison()
        .ignoringFields("commit")
        .isEqualTo(before);
  }

  @Test
  void beyondTenThousandVotersAClassKeepsAFairSampleOfThem() {
    // Everybody of an arrival approves of all its exemplars, so their supporters count its voters.
    var memory = Toy.builder().perClass(40).selector(Selectors.random()).onHeap();
    int[] arrivals = {6000, 4000, 5000, 3000, 2000};
    for (int i = 0; i < arrivals.length; i++) {
      memory.add(task(i, arrivals[i], 0), EMBEDDER);
      assertThat(memory.ballots(0).voters()).isEqualTo(i == 0 ? 6000 : 10_000);
    }
    for (int i = 0; i < arrivals.length; i++) {
      var own = new HashSet<>(bits(valuesOf(task(i, arrivals[i], 0), 0)));
      int rank =
          IntStream.range(0, 40)
              .filter(r -> own.containsAll(bits(List.of(memory.exemplar(0, r)))))
              .min()
              .orElseThrow();
      assertThat(memory.ballots(0).supportersOf(rank).length)
          .isCloseTo(arrivals[i] / 2, within(120));
    }
    assertThat(memory.samplesSeen()).containsEntry(0, 20_000L);
  }

  private static int[] sizes(MemoryView<?> memory) {
    return Arrays.stream(memory.classes()).map(memory::size).toArray();
  }
}
