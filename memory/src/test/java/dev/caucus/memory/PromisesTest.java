package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selector;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Takes 10,000 random steps of every kind, on the heap and on disk in lockstep, and checks after
 * each what the manual promises. The model is only the set of samples that the memory may hold by
 * now.
 */
class PromisesTest {
  private static final int STEPS = 500;
  private static final List<String> RULES = List.of("robust", "paced", "es", "herding", "random");

  /** A sample that compares by content. */
  private record Content(int label, ByteBuffer bytes) {
    static Content of(Sample<float[]> sample) {
      return new Content(sample.label(), ByteBuffer.wrap(Codec.floats().encode(sample.value())));
    }

    boolean isBroken() {
      return Float.isNaN(Codec.floats().decode(bytes.array())[0]);
    }
  }

  /** One of the two memories, with its stream if it has one open. */
  private static final class Twin {
    ExemplarMemory<float[]> memory;
    ExemplarStream<float[]> stream;

    SortedMap<Long, Content> contents() {
      ExemplarBatch<float[]> all =
          (stream == null ? memory.sampler() : stream.sampler()).draw(99_999, new Random(1));
      long[] ids = all.ids();
      SortedMap<Long, Content> contents = new TreeMap<>();
      IntStream.range(0, ids.length)
          .forEach(row -> contents.put(ids[row], Content.of(all.get(row))));
      assertThat(contents).hasSize(ids.length);
      return contents;
    }
  }

  @TempDir Path folder;
  private final Twin heap = new Twin();
  private final Twin disk = new Twin();
  private final List<Integer> classSizes = new ArrayList<>();
  private final Set<Long> idsGiven = new HashSet<>();
  private final List<Content> offered = new ArrayList<>();
  private final Set<Long> replaced = new HashSet<>();
  private SortedMap<Long, Content> held = new TreeMap<>();
  private Random random;
  private int seed;
  private int reserve;
  private int versions;

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noStepBreaksAPromise(int episode) {
    seed = episode;
    random = new Random(seed * 7919L);
    int capacity = 8 + random.nextInt(150);
    heap.memory = builder().capacity(capacity).onHeap();
    disk.memory = builder().capacity(capacity).open(folder);
    try {
      for (int step = 0; step < STEPS; step++) {
        List<Sample<float[]>> samples = heap.stream == null ? changeMemory() : changeStream();
        check(samples, "step " + step);
      }
    } finally {
      catchThrowable(disk.memory::close);
    }
  }

  private MemoryBuilder<float[]> builder() {
    return Toy.builder()
        .seed(seed)
        .threads(1)
        .selector(rule(seed))
        .balanceArrivals(seed % 3 == 0)
        .shrinking(seed % 4 == 0 ? Shrinking.REBUILD : Shrinking.TRIM)
        .manifestBytes(seed % 2 == 0 ? 600 : 1 << 20)
        .fileOps(SteppedFileOps.withoutSyncs());
  }

  private static Selector rule(int number) {
    return SelectionMethod.find(RULES.get(number % RULES.size())).orElseThrow().selector();
  }

  private List<Sample<float[]>> changeMemory() {
    int kind = random.nextInt(8);
    if (kind == 0) {
      disk.memory.close();
      disk.memory = builder().open(folder);
      return List.of();
    }
    if (kind <= 2 && !heap.memory.budget().perClass()) {
      openStreams();
      return List.of();
    }
    List<Consumer<Change<float[]>>> edits = new ArrayList<>();
    anyId().ifPresent(id -> edits.add(replacement(id)));
    anyId().filter(id -> held.remove(id) != null).ifPresent(id -> edits.add(c -> c.remove(id)));
    if (random.nextInt(20) == 0 && !held.isEmpty()) {
      int label = held.get(held.firstKey()).label();
      held.values().removeIf(content -> content.label() == label);
      edits.add(change -> change.removeClass(label));
    }
    if (random.nextInt(4) == 0) {
      int seats = 8 + random.nextInt(300);
      boolean perClass = random.nextInt(8) == 0;
      edits.add(
          perClass ? change -> change.perClass(seats / 50) : change -> change.capacity(seats));
    }
    List<Sample<float[]>> samples = random.nextInt(3) == 0 ? List.of() : samples(1000);
    Selector rule = rule(random.nextInt(RULES.size()));
    int how = random.nextInt(6);
    edits.add(how == 0 ? change -> change.rebuild(rule, samples) : change -> change.add(samples));
    if (how == 1) {
      edits.add(change -> change.rebuild(rule));
    }
    both(
        twin -> {
          Change<float[]> change = twin.memory.change();
          edits.forEach(edit -> edit.accept(change));
          change.commit(EMBEDDER);
        });
    return samples;
  }

  private Consumer<Change<float[]>> replacement(long id) {
    float[] value = newVersion(id);
    return change -> change.replace(id, value);
  }

  private void openStreams() {
    ToyStream kind = ToyStream.values()[random.nextInt(3)];
    int window = 1 + random.nextInt(heap.memory.budget().seats() / 2);
    reserve = kind == ToyStream.ELECTED ? window : 0;
    both(twin -> twin.stream = twin.memory.stream(kind.policy().withWindow(window)));
    heap.stream.afterCommit(
        admitted -> {
          for (Admission each : admitted) {
            Content stored = Content.of(heap.memory.find(each.id()).orElseThrow());
            assertThat(stored.isBroken()).isFalse();
            if (!replaced.contains(each.id())) {
              assertThat(stored).isEqualTo(offered.get((int) each.position()));
            }
          }
        });
  }

  private List<Sample<float[]>> changeStream() {
    int kind = random.nextInt(24);
    if (kind == 0) {
      both(twin -> twin.stream.close());
      both(twin -> twin.stream = null);
    } else if (kind == 1) {
      both(twin -> twin.stream.flush());
    } else if (kind < 8) {
      anyId()
          .filter(id -> held.remove(id) != null)
          .ifPresent(id -> both(twin -> assertThat(twin.stream.remove(id)).isTrue()));
    } else if (kind < 14) {
      anyId()
          .ifPresent(
              id -> {
                float[] value = newVersion(id);
                both(twin -> assertThat(twin.stream.replace(id, value)).isTrue());
              });
    } else {
      List<Sample<float[]>> samples = new ArrayList<>(samples(random.nextInt(9) == 0 ? 200 : 8));
      if (reserve > 1 && heap.memory.size() > 0 && random.nextInt(20) == 0) {
        samples.add(new Sample<>(0, new float[] {Float.NaN, 0, 0, versions++}));
      }
      samples.forEach(sample -> offered.add(Content.of(sample)));
      both(twin -> twin.stream.offer(samples));
      assertThat(heap.stream.position()).isEqualTo(offered.size());
      return samples;
    }
    return List.of();
  }

  /** Draws with repeats from a few classes of 1 to 1,000 samples, of which some are new. */
  private List<Sample<float[]>> samples(int most) {
    List<Sample<float[]>> samples = new ArrayList<>();
    do {
      if (classSizes.isEmpty() || random.nextInt(6) == 0) {
        classSizes.add((int) Math.round(Math.pow(1000, random.nextDouble())));
      }
      int label =
          classSizes.size() - 1 - (int) (classSizes.size() * Math.pow(random.nextDouble(), 3));
      int size = classSizes.get(label);
      random
          .ints(1 + random.nextInt(Math.min(most, 2 * size)), 0, size)
          .forEach(at -> samples.add(ToyStream.sample(label, at, label)));
    } while (random.nextBoolean());
    return samples;
  }

  private Optional<Long> anyId() {
    List<Long> ids = List.copyOf(held.keySet());
    return ids.isEmpty() || random.nextInt(3) == 0
        ? Optional.empty()
        : Optional.of(ids.get(random.nextInt(ids.size()))).filter(id -> !held.get(id).isBroken());
  }

  private float[] newVersion(long id) {
    float[] value = Arrays.copyOf(Codec.floats().decode(held.get(id).bytes().array()), 6);
    value[5] = versions++;
    held.put(id, Content.of(new Sample<>(held.get(id).label(), value)));
    replaced.add(id);
    return value;
  }

  private void both(Consumer<Twin> action) {
    for (Twin twin : List.of(heap, disk)) {
      try {
        action.accept(twin);
      } catch (UnusableSamplesException named) {
        assertThat(LongStream.of(named.positions()))
            .isNotEmpty()
            .allMatch(at -> offered.get(at.intValue()).isBroken());
      }
    }
  }

  private void check(List<Sample<float[]>> samples, String step) {
    SortedMap<Long, Content> now = heap.contents();
    assertThat(disk.contents()).as(step).isEqualTo(now);
    if (heap.stream == null) {
      assertThat(Toy.stateOf(disk.memory)).as(step).isEqualTo(Toy.stateOf(heap.memory));
    }
    assertThat(new HashSet<>(now.values())).as("copies at %s", step).hasSize(now.size());

    Set<Content> brought = samples.stream().map(Content::of).collect(Collectors.toSet());
    now.forEach(
        (id, content) ->
            assertThat(
                    held.containsKey(id)
                        ? held.get(id).equals(content)
                        : idsGiven.add(id) && brought.contains(content))
                .as("the id %s at %s", id, step)
                .isTrue());

    Set<Content> distinct = new HashSet<>(held.values());
    distinct.addAll(brought);
    distinct.removeIf(Content::isBroken);
    held = now;
    checkSeats(distinct, step);
  }

  private void checkSeats(Set<Content> distinct, String step) {
    Budget budget = heap.memory.budget();
    if (budget.perClass()) {
      distinct.stream()
          .collect(Collectors.groupingBy(Content::label, Collectors.counting()))
          .forEach(
              (label, count) ->
                  assertThat(heap.memory.size(label))
                      .as(step)
                      .isEqualTo(Math.min(count, budget.seats())));
    } else {
      assertThat(Math.max(held.size(), heap.memory.size()))
          .as(step)
          .isLessThanOrEqualTo(budget.seats());
      assertThat(held.values().stream().filter(content -> !content.isBroken()).count())
          .as("seats in use at %s", step)
          .isGreaterThanOrEqualTo(Math.min(distinct.size(), budget.seats() - reserve));
    }
    reserve = heap.stream == null ? 0 : reserve;
  }
}
