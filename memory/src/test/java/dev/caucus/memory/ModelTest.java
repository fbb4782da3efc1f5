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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random compound changes, failures and reopenings, checked against {@link PlainMemory} at each
 * step.
 */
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
  @CsvSource({"HEAP,1", "HEAP,2", "HEAP,3", "HEAP,4", "HEAP,5", "FOLDER,6", "FOLDER,7", "FOLDER,8"})
  void agreesWithThePlainModel(Place place, long seed, @TempDir Path folder) {
    Random random = new Random(seed * 7919);
    PlainMemory model = new PlainMemory(new Budget(30, false));
    model.balancesArrivals = seed % 2 == 0;
    var memory = place.open(builder(model).capacity(30), folder);
    try {
      for (int step = 1; step <= STEPS; step++) {
        change(memory, model, random);
        if (random.nextInt(5) == 0 && place == Place.FOLDER) {
          memory.close();
          model.balancesArrivals ^= random.nextInt(4) == 0;
          memory = builder(model).open(folder);
        }
        assertThat(memory.commitNumber()).isEqualTo(step);
        assertAgree(memory, model);
        assertIdsAgree(memory, model);
      }
    } finally {
      memory.close();
    }
  }

  private static MemoryBuilder<float[]> builder(PlainMemory model) {
    return Toy.builder()
        .balanceArrivals(model.balancesArrivals)
        .normalize(false)
        .selector(BY_FIRST_FEATURE)
        .segmentBytes(2048);
  }

  private static void change(ExemplarMemory<float[]> memory, PlainMemory model, Random random) {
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
    replaceSome(change, model, random);
    int[] labels = memory.classes();
    if (labels.length > 0 && random.nextInt(3) == 0) {
      int label = labels[random.nextInt(labels.length)];
      if (random.nextBoolean()) {
        change.removeClass(label);
        model.groups.remove(label);
      } else {
        int rank = random.nextInt(memory.size(label));
        long id = model.groups.get(label).exemplars.remove(rank).id().get();
        change = random.nextBoolean() ? change.remove(id) : change.remove(label, rank);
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

  /** The new values have the old features, and other lengths. */
  private static void replaceSome(Change<float[]> change, PlainMemory model, Random random) {
    int oneIn = random.nextBoolean() ? 2 : 40;
    for (PlainMemory.Group group : model.groups.values()) {
      group.exemplars.replaceAll(
          old -> {
            if (random.nextInt(oneIn) > 0) {
              return old;
            }
            float[] value = Arrays.copyOf(old.value(), Toy.DIMENSION + 1 + random.nextInt(60));
            value[Toy.DIMENSION] = random.nextFloat();
            change.replace(old.id().get(), value);
            return old.with(value, old.arrival());
          });
    }
  }

  private static void assertIdsAgree(MemoryView<float[]> memory, PlainMemory model) {
    Map<Long, Sample<float[]>> held = new HashMap<>();
    model.groups.forEach(
        (label, group) -> {
          long[] ids = memory.ids(label);
          for (int rank = 0; rank < ids.length; rank++) {
            PlainMemory.Exemplar exemplar = group.exemplars.get(rank);
            boolean isNew = exemplar.id().compareAndSet(-1, ids[rank]);
            assertThat(model.idsGiven.add(ids[rank])).isEqualTo(isNew);
            assertThat(exemplar.id()).hasValue(ids[rank]);
            held.put(ids[rank], new Sample<>(label, exemplar.value()));
          }
        });
    assertThat(model.idsGiven).allMatch(id -> memory.find(id).isPresent() == held.containsKey(id));
    for (ExemplarBatch<float[]> batch : memory.sampler().batches(7, new Random(1))) {
      for (int row = 0; row < batch.size(); row++) {
        Sample<float[]> expected = held.remove(batch.ids()[row]);
        assertThat(batch.labels()[row]).isEqualTo(expected.label());
        assertThat(batch.values().get(row)).isEqualTo(expected.value());
      }
    }
    assertThat(held).isEmpty();
  }

  private static void assertAgree(MemoryView<float[]> memory, PlainMemory model) {
    assertThat(memory.budget()).isEqualTo(model.budget);
    assertThat(memory.metadata()).isEqualTo(model.metadata);
    assertThat(memory.samplesSeen().keySet()).isEqualTo(model.groups.keySet());
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(EMBEDDER);
    model.groups.forEach(
        (label, group) -> {
          List<float[]> values = group.exemplars.stream().map(PlainMemory.Exemplar::value).toList();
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
