package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static dev.caucus.memory.Toy.stateOf;
import static dev.caucus.memory.Toy.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a memory promises, whichever store it has. */
@ParameterizedClass
@EnumSource(Place.class)
class ContractTest {
  @Parameter Place place;
  @TempDir Path folder;
  private final List<MemoryView<?>> opened = new ArrayList<>();

  private <T> ExemplarMemory<T> open(MemoryBuilder<T> builder) {
    ExemplarMemory<T> memory = place.open(builder, folder.resolve("memory " + opened.size()));
    opened.add(memory);
    return memory;
  }

  @AfterEach
  void closeAll() {
    opened.forEach(MemoryView::close);
  }

  @Test
  void addElectsNewClassesAndTrimsOldOnesFromTheEnd() {
    var memory = open(Toy.builder().capacity(20));
    var first = task(1, 30, 0, 1);
    memory.add(first, EMBEDDER);
    var before = bits(memory.exemplars(0));

    Commit commit = memory.add(task(2, 30, 2, 3), EMBEDDER);

    assertThat(before).hasSize(10).doesNotHaveDuplicates().isSubsetOf(bits(Toy.valuesOf(first, 0)));
    assertThat(bits(memory.exemplars(0))).isEqualTo(before.subList(0, 5));
    assertThat(memory.classes()).containsExactly(0, 1, 2, 3);
    assertThat(commit).extracting("number", "added", "dropped").containsExactly(2L, 10, 10);
    assertThat(memory.verify().isWhole()).isTrue();
  }

  @Test
  void trimmingToKEqualsElectingK() {
    var samples = task(3, 60, 0, 1, 2);
    for (Selector rule :
        List.of(
            Selectors.seqPhragmen(),
            Selectors.pacedPhragmen(),
            Selectors.robustPhragmen(),
            Selectors.herding(),
            Selectors.random(),
            Selectors.kCenter())) {
      var trimmed = open(Toy.builder().perClass(60).selector(rule));
      trimmed.add(samples, EMBEDDER);
      for (int k : new int[] {55, 17, 1}) {
        trimmed.change().perClass(k).commit(EMBEDDER);
        var fresh = open(Toy.builder().perClass(k).selector(rule));
        fresh.add(samples, EMBEDDER);
        for (int label = 0; label < 3; label++) {
          assertThat(bits(trimmed.exemplars(label)))
              .as("%s at %d", rule, k)
              .hasSize(k)
              .isEqualTo(bits(fresh.exemplars(label)));
          assertThat(Toy.ballotsOf(trimmed, label)).isEqualTo(Toy.ballotsOf(fresh, label));
        }
      }
    }
  }

  @Test
  void aFailingEmbedderLeavesTheOldState() {
    var memory = open(Toy.builder().capacity(20));
    memory.add(task(1, 30, 0, 1), EMBEDDER);
    var before = stateOf(memory);
    Map<String, UnaryOperator<float[][]>> faults =
        Map.of(
            "NaN as feature 1 for sample 2, of class 5",
            rows -> with(rows, new float[] {0, Float.NaN, 0, 0}),
            "3 features, after 4, for sample 2",
            rows -> with(rows, new float[3]),
            "no features for sample 2",
            rows -> with(rows, null),
            "1 rows for 9 values",
            rows -> Arrays.copyOf(rows, 1),
            "out of GPU memory",
            rows -> {
              throw new IllegalStateException("out of GPU memory");
            },
            "during its own commit",
            rows -> {
              memory.change().capacity(0).commit();
              return rows;
            });

    faults.forEach(
        (message, fault) -> {
          Embedder<float[]> broken = values -> fault.apply(EMBEDDER.embed(values));
          assertThatThrownBy(() -> memory.add(task(2, 9, 5), broken, Map.of("step", "2")))
              .hasMessageContaining(message);
          assertThat(stateOf(memory)).isEqualTo(before);
        });
    assertThat(memory.add(task(2, 9, 5), EMBEDDER).number()).isEqualTo(2);
  }

  private static float[][] with(float[][] rows, float[] third) {
    rows[2] = third;
    return rows;
  }

  @Test
  void anInterruptCancelsACommitButNotAReader() {
    var memory = open(Toy.builder().capacity(20));
    memory.add(task(1, 30, 0, 1), EMBEDDER);
    var before = stateOf(memory);

    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> memory.add(task(2, 9, 5), EMBEDDER))
          .isInstanceOf(CancellationException.class);
      assertThat(memory.sample(5, new Random(1))).hasSize(5);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(stateOf(memory)).isEqualTo(before);
  }

  @Test
  void storedValuesAreIndependentOfTheCallersArrays() {
    var memory = open(ExemplarMemory.builder(Codec.bytes()).capacity(1));
    byte[] value = {1, 2, 3};
    memory.add(List.of(new Sample<>(0, value)), values -> new float[][] {{1}});

    value[0] = 9;
    memory.exemplar(0, 0)[1] = 9;

    assertThat(memory.exemplar(0, 0)).containsExactly(1, 2, 3);
  }

  @Test
  void takesValuesFromNothingToTenMegabytesSideBySide() {
    var memory = open(ExemplarMemory.builder(Codec.bytes()).perClass(1));
    List<Sample<byte[]>> samples = new ArrayList<>();
    for (int length : new int[] {0, 100, 10_000_000, 127, 128, 150_000}) {
      byte[] value = new byte[length];
      new Random(length).nextBytes(value);
      samples.add(new Sample<>(length, value));
    }

    memory.add(
        samples, all -> all.stream().map(v -> new float[] {v.length}).toArray(float[][]::new));

    samples.forEach(each -> assertThat(memory.exemplar(each.label(), 0)).isEqualTo(each.value()));
  }

  @Test
  void metadataIsMergedAndLimited() {
    var memory = open(Toy.builder().capacity(5));
    memory.add(task(1, 9, 0), EMBEDDER, Map.of("step", "1", "run", "é\n=1+1"));
    memory.change().metadata(Map.of("step", "2", "old", "")).commit();
    memory.change().removeMetadata("old").commit();

    assertThatThrownBy(() -> memory.change().metadata(Map.of("x", "y".repeat(70_000))).commit())
        .hasMessageContaining("the limit is 65536");
    assertThatThrownBy(() -> memory.change().metadata(Map.of("x", "\ud800")).commit())
        .hasMessageContaining("surrogate");
    assertThat(memory.metadata()).isEqualTo(Map.of("step", "2", "run", "é\n=1+1"));
  }

  @Test
  void aSnapshotOutlivesCommitsAndTheMemory() {
    var memory = open(Toy.builder().capacity(10));
    memory.add(task(1, 30, 0, 1), EMBEDDER);
    var before = stateOf(memory);

    try (var snapshot = memory.snapshot()) {
      memory.change().removeClass(0).commit();
      memory.close();

      assertThat(stateOf(snapshot)).isEqualTo(before);
    }
    assertThatThrownBy(memory::size).hasMessage("the memory is closed");
    assertThatThrownBy(() -> memory.change().commit()).hasMessage("the memory is closed");
  }

  @Test
  void aRemovalMeansTheExemplarThatHadTheRankWhenItWasNamed() {
    var memory = open(Toy.builder().capacity(4));
    memory.add(task(1, 30, 0), EMBEDDER);
    var before = bits(memory.exemplars(0));

    var change = memory.change().remove(0, 2);
    memory.change().remove(0, 0).commit(EMBEDDER);
    change.commit(EMBEDDER);

    assertThat(bits(memory.exemplars(0))).containsExactly(before.get(1), before.get(3));
    assertThatThrownBy(change::commit).hasMessageContaining("already committed");
  }

  @Test
  void mistakesAreRefusedAtOnce() {
    var memory = open(Toy.builder().capacity(4));
    assertThat(memory.sample(3, new Random(1))).isEmpty();
    assertThatThrownBy(() -> memory.nearestMean(EMBEDDER)).hasMessageContaining("no exemplars");
    memory.add(task(1, 30, 0), EMBEDDER);

    assertThatThrownBy(() -> open(Toy.builder())).hasMessageContaining("needs a budget");
    assertThatThrownBy(() -> Toy.builder().capacity(-1)).hasMessageContaining("negative");
    assertThatThrownBy(() -> Toy.builder().capacity(1).perClass(1))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> Toy.builder().batchSize(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> memory.exemplars(7)).hasMessage("the memory has no class 7");
    assertThatThrownBy(() -> memory.change().removeClass(7)).hasMessageContaining("no class 7");
    assertThatThrownBy(() -> memory.change().remove(0, 4)).hasMessageContaining("the rank 4");
    assertThatThrownBy(() -> memory.sample(-1, new Random(1))).hasMessageContaining("-1");
    assertThatThrownBy(() -> memory.change().add(task(2, 1, 1)).commit())
        .hasMessageContaining("need features");
  }

  @Test
  void electionsUseNoMoreThreadsThanTheyAreGiven() {
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    var builder = Toy.builder().capacity(20).threads(1);
    var memory = open(builder.progress((stage, done, total) -> used.add(Thread.currentThread())));
    memory.add(task(1, 1500, 0, 1), EMBEDDER);
    assertThat(used).containsExactly(Thread.currentThread());
    assertThatThrownBy(() -> builder.threads(0)).hasMessageContaining("at least 1");
  }
}
