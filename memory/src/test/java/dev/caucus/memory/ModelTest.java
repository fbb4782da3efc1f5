package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.OrderedSelector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random compound changes, failures and reopenings, checked against {@link Model} at each step. */
class ModelTest {
  private static final int STEPS = 80;
  private static final OrderedSelector BY_FIRST_FEATURE =
      (election, seats) ->
          lowest(election.points().size(), seats, row -> election.points().features(row)[0]);
  private static final OrderedSelector BY_APPROVALS =
      (election, seats) -> {
        var ballots = election.ballots();
        return lowest(ballots.candidates(), seats, row -> -ballots.supportersOf(row).length);
      };

  @ParameterizedTest
  @CsvSource({"HEAP,1", "HEAP,2", "HEAP,3", "HEAP,4", "HEAP,5", "FOLDER,6", "FOLDER,7"})
  void agreesWithThePlainModel(Place place, long seed, @TempDir Path folder) {
    Random random = new Random(seed * 7919);
    Model model = new Model(new Budget(30, false));
    var memory = place.open(builder().capacity(30), folder);
    try {
      for (int step = 1; step <= STEPS; step++) {
        change(memory, model, random);
        if (random.nextInt(5) == 0 && place == Place.FOLDER) {
          memory.close();
          memory = builder().open(folder);
        }
        assertThat(memory.commitNumber()).isEqualTo(step);
        assertAgree(memory, model);
      }
    } finally {
      memory.close();
    }
  }

  private static MemoryBuilder<float[]> builder() {
    return Toy.builder().normalize(false).selector(BY_FIRST_FEATURE).segmentBytes(2048);
  }

  private static void change(ExemplarMemory<float[]> memory, Model model, Random random) {
    Change<float[]> change = memory.change();
    List<Sample<float[]>> samples = new ArrayList<>();
    while (random.nextBoolean()) {
      int floats = Toy.DIMENSION + random.nextInt(60);
      int label = 3 * random.nextInt(8) - 6;
      samples.addAll(Toy.padded(random.nextLong(), 1 + random.nextInt(20), floats, label));
    }
    boolean hasEmbedder = !samples.isEmpty() || random.nextInt(6) > 0;
    if (random.nextInt(4) == 0) {
      boolean perClass = random.nextInt(3) == 0;
      model.budget = new Budget(random.nextInt(perClass ? 12 : 60), perClass);
      change =
          perClass ? change.perClass(model.budget.seats()) : change.capacity(model.budget.seats());
    }
    int[] labels = memory.classes();
    if (labels.length > 0 && random.nextInt(3) == 0) {
      int label = labels[random.nextInt(labels.length)];
      if (random.nextBoolean()) {
        change.removeClass(label);
        model.groups.remove(label);
      } else {
        int rank = random.nextInt(memory.size(label));
        change.remove(label, rank);
        model.groups.get(label).exemplars.remove(rank);
        model.groups.get(label).hasOffset &= hasEmbedder;
      }
    }
    Map<String, String> entry = Map.of("key" + random.nextInt(3), "value" + random.nextInt());
    change.metadata(entry);
    model.metadata.putAll(entry);
    boolean rebuilds = random.nextInt(4) == 0;
    Change<float[]> ready = rebuilds ? change.rebuild(BY_APPROVALS) : change;
    if (!samples.isEmpty()) {
      ready.add(samples);
      assertThatThrownBy(() -> ready.commit(values -> null)).hasMessageContaining("returned null");
    }

    Commit commit = hasEmbedder ? ready.commit(EMBEDDER) : ready.commit();

    model.commit(samples, rebuilds, hasEmbedder);
    assertThat(commit.number()).isEqualTo(memory.commitNumber());
  }

  private static void assertAgree(MemoryView<float[]> memory, Model model) {
    assertThat(memory.budget()).isEqualTo(model.budget);
    assertThat(memory.metadata()).isEqualTo(model.metadata);
    assertThat(memory.samplesSeen().keySet()).isEqualTo(model.groups.keySet());
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(EMBEDDER);
    model.groups.forEach(
        (label, group) -> {
          List<float[]> values = group.exemplars.stream().map(Model.Exemplar::value).toList();
          assertThat(bits(memory.exemplars(label))).isEqualTo(bits(values));
          assertThat(memory.samplesSeen().get(label)).isEqualTo(group.samples.size());
          var ballots = memory.ballots(label);
          for (int rank = 0; rank < values.size(); rank++) {
            assertThat(Arrays.stream(ballots.supportersOf(rank)).boxed().toList())
                .isEqualTo(group.exemplars.get(rank).supporters());
          }
          if (!values.isEmpty()) {
            assertThat(means.usesOffset(label)).isEqualTo(group.hasOffset);
            if (!group.hasOffset || group.knowsItsMean) {
              float[] mean = Toy.mean(group.hasOffset ? group.samples : values);
              assertThat(means.mean(label)).containsExactly(mean, within(1e-4f));
            }
          }
        });
  }

  private static int[] lowest(int rows, int seats, IntToDoubleFunction key) {
    return IntStream.range(0, rows)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .limit(seats)
        .mapToInt(row -> row)
        .toArray();
  }
}
