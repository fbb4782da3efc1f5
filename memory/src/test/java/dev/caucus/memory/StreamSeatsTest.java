package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.ToyStream.feed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.SelectionMethod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Who gets a seat in a stream whose classes are small, late or many, or that meets a full memory.
 */
class StreamSeatsTest {
  @ParameterizedTest
  @EnumSource(names = {"ELECTED", "BALANCED"})
  void largeClassesThatComeLateDisplaceClassesOfOne(ToyStream kind) {
    var memory = Toy.builder().capacity(100).onHeap();
    try (var stream = memory.stream(kind.policy())) {
      feed(stream, 1, 10_100, at -> at < 100 ? at : 100 + (at - 100) / 1000);
    }
    assertThat(IntStream.range(100, 110).map(memory::size)).containsOnly(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"ELECTED", "BALANCED"})
  void amongMoreClassesThanSeatsNoTimeIsFavoured(ToyStream kind) {
    for (int perClass : new int[] {1, 5}) {
      var memory = Toy.builder().capacity(200).onHeap();
      try (var stream = memory.stream(kind.policy())) {
        feed(stream, 1, 1000L * perClass, at -> at / perClass);
      }
      int[] byQuarter = new int[4];
      IntStream.of(memory.classes()).forEach(label -> byQuarter[label / 250]++);
      assertThat(IntStream.of(byQuarter))
          .allSatisfy(seats -> assertThat(seats).isCloseTo(memory.size() / 4, within(17)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noSampleIsTurnedAwayWhileASeatIsFree(ToyStream kind) {
    var memory = Toy.builder().capacity(2000).onHeap();
    try (var stream = memory.stream(kind.policy())) {
      feed(stream, 1, 600, at -> at / 6);
    }
    assertThat(memory.size()).isEqualTo(600);
  }

  @Test
  void aFullMemoryGivesUpOnlyTheSeatsThatTheWindowNeedsAndKeepsItsMeans() {
    var memory = Toy.builder().capacity(2000).normalize(false).onHeap();
    var task = Toy.task(1, 250, IntStream.range(0, 10).toArray());
    memory.add(task, EMBEDDER);
    try (var stream = memory.stream(EMBEDDER)) {
      feed(stream, 1, 10, at -> 10);
      assertThat(stream.sample(9999, new Random(1))).hasSize(2000);
    }

    assertThat(memory.size()).isEqualTo(1990);
    NearestMean means = memory.nearestMean(EMBEDDER);
    for (int label = 0; label < 10; label++) {
      assertThat(memory.size(label)).isLessThan(200);
      assertThat(means.mean(label))
          .containsExactly(Toy.mean(Toy.valuesOf(task, label)), within(1e-5f));
    }
  }

  @ParameterizedTest
  @EnumSource
  void closingOnAnInterruptedThreadCommitsTheWindow(ToyStream kind, @TempDir Path folder) {
    var memory = Toy.builder().capacity(80).open(folder);
    feed(memory.stream(kind.policy()), 1, 7, at -> at % 2);
    Thread.currentThread().interrupt();
    Throwable failure = catchThrowable(memory::close);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(failure).isNull();
    try (var reopened = Toy.builder().openReadOnly(folder)) {
      assertThat(reopened.metadata()).containsEntry("caucus.stream.position", "7");
    }
  }

  /**
   * The window holds 50. A resumed run cuts its batches from the commit on, or where it did before.
   */
  @ParameterizedTest
  @EnumSource
  void aRunResumesFromEachCommitAsItWouldHaveGoneOn(ToyStream kind, @TempDir Path root) {
    for (int batch : new int[] {10, 50, 64, 230}) {
      var unbroken = Toy.builder().capacity(200).fileOps(SteppedFileOps.withoutSyncs()).onHeap();
      List<Path> crashes = new ArrayList<>();
      try (var stream = unbroken.stream(kind.policy())) {
        stream.beforeCommit(
            () -> {
              if (unbroken.commitNumber() % 3 == 1) {
                crashes.add(root.resolve(batch + "-" + crashes.size()));
                unbroken.backup(crashes.get(crashes.size() - 1));
              }
              return Map.of();
            });
        offer(stream, batch, true);
      }
      assertThat(crashes).hasSizeGreaterThan(2);
      for (Path crash : crashes) {
        try (var memory = Toy.builder().fileOps(SteppedFileOps.withoutSyncs()).open(crash)) {
          try (var stream = memory.stream(kind.policy())) {
            offer(stream, batch, crashes.indexOf(crash) % 2 == 1);
          }
          assertThat(Toy.stateOf(memory)).as("from %s", crash).isEqualTo(Toy.stateOf(unbroken));
        }
      }
    }
  }

  private static void offer(ExemplarStream<float[]> stream, int batch, boolean keepsItsCuts) {
    for (long from; (from = stream.position()) < 1111; ) {
      stream.offer(
          LongStream.range(from, Math.min(1111, from + batch - (keepsItsCuts ? from % batch : 0)))
              .mapToObj(at -> ToyStream.sample(1, at, (int) at % 7))
              .toList());
    }
  }

  @Test
  void aRebuildLeavesStreamedExemplarsTheirSeats(@TempDir Path root) {
    var memory = Toy.builder().capacity(384).onHeap();
    memory.add(Toy.task(1, 200, 0, 1, 2, 3), EMBEDDER);
    try (var stream = memory.stream(EMBEDDER)) {
      feed(stream, 1, 2400, at -> at % 4);
    }
    Map<String, Long> streamed = new HashMap<>();
    for (String rule : List.of("trim", "robust", "es", "seqp", "sejr", "approved")) {
      memory.backup(root.resolve(rule));
      try (var copy = Toy.builder().open(root.resolve(rule))) {
        Change<float[]> change = copy.change().capacity(80);
        SelectionMethod.find(rule).ifPresent(method -> change.rebuild(method.selector()));
        change.commit(EMBEDDER);
        assertThat(copy.size()).isEqualTo(80);
        streamed.put(
            rule,
            ToyStream.all(copy).stream().filter(s -> s.value().length > Toy.DIMENSION).count());
      }
    }
    assertThat(streamed.get("trim")).isBetween(45L, 75L);
    assertThat(streamed.values()).containsOnly(streamed.get("trim"));
  }
}
