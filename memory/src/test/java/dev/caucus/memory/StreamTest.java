package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.ToyStream.feed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.Selectors;
import dev.caucus.memory.internal.disk.FileOps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a stream promises, whatever its policy. */
@ParameterizedClass
@EnumSource(ToyStream.class)
class StreamTest {
  private static final IntUnaryOperator GROWING = at -> at % (2 + at / 300);

  @Parameter ToyStream kind;
  @TempDir Path folder;
  private final Random random = new Random(1);

  @Test
  void samplesCanBeReplayedAtOnceAndTheWindowCountsAgainstTheBudget() {
    var memory = Toy.builder().capacity(80).onHeap();
    try (var stream = memory.stream(kind.policy())) {
      feed(stream, 1, 10, GROWING);
      assertThat(stream.sample(99, random)).hasSize(10);
      assertThat(memory.size()).isZero();
      for (int end = 17; end < 1500; end += 7) {
        feed(stream, 1, end, GROWING);
        assertThat(stream.sampleBalanced(99, random).stream().map(ToyStream::positionOf))
            .hasSizeLessThanOrEqualTo(80)
            .doesNotHaveDuplicates();
      }
    }
    assertThat(memory.size()).isEqualTo(kind == ToyStream.ELECTED ? 60 : 80);
    assertThat(memory.samplesSeen().values().stream().mapToLong(seen -> seen).sum())
        .isEqualTo(1494);
    assertThat(ToyStream.all(memory))
        .allSatisfy(
            each ->
                assertThat(each.value())
                    .isEqualTo(
                        ToyStream.sample(1, ToyStream.positionOf(each), each.label()).value()))
        .allMatch(each -> each.label() == GROWING.applyAsInt(ToyStream.positionOf(each)));
  }

  @Test
  void afterACrashItGoesOnFromItsPositionAsIfNothingHadHappened(@TempDir Path crashed) {
    var unbroken = Toy.builder().capacity(80).onHeap();
    try (var stream = unbroken.stream(kind.policy())) {
      feed(stream, 1, 1500, GROWING);
    }
    try (var memory = Toy.builder().capacity(80).open(folder);
        var stream = memory.stream(kind.policy())) {
      stream.beforeCommit(() -> Map.of("checkpoint", "at " + stream.position()));
      feed(stream, 1, 710, GROWING);
      memory.backup(crashed);
    }
    try (var memory = Toy.builder().open(crashed)) {
      try (var stream = memory.stream(kind.policy())) {
        assertThat(stream.position()).isBetween(kind == ToyStream.ELECTED ? 690L : 70L, 710L);
        assertThat(memory.metadata()).containsEntry("checkpoint", "at " + stream.position());
        feed(stream, 1, 1500, GROWING);
      }
      assertThat(Toy.stateOf(memory))
          .usingRecursiveComparison()
          .ignoringFields("metadata")
          .isEqualTo(Toy.stateOf(unbroken));
      assertThat(memory.verify().isWhole()).isTrue();
    }
  }

  @Test
  void thePositionIsCommittedEvenIfNothingIsAdmitted() {
    var memory = Toy.builder().capacity(80).onHeap();
    var stream = memory.stream(kind.policy().withWindow(2));
    var same = Toy.task(1, 1, 0);
    for (int i = 0; i < 1000; i++) {
      stream.offer(same);
    }
    assertThat(memory.metadata())
        .containsEntry("caucus.stream.position", kind == ToyStream.ELECTED ? "1000" : "768");
  }

  @Test
  void aSampleThatIsHeldTakesNoSecondSeat() {
    var memory = Toy.builder().capacity(80).onHeap();
    var samples = Toy.task(1, 12, 0, 1);
    try (var stream = memory.stream(kind.policy())) {
      for (int pass = 0; pass < 30; pass++) {
        stream.offer(samples);
      }
      assertThat(stream.position()).isEqualTo(720);
    }
    assertThat(Toy.bits(ToyStream.all(memory).stream().map(Sample::value).toList()))
        .hasSize(24)
        .doesNotHaveDuplicates();
  }

  @Test
  void itGoesOnFromAnElectedMemoryAndLeavesOneThatTakesEveryEdit() {
    var memory = Toy.builder().capacity(80).onHeap();
    memory.add(Toy.task(1, 60, 0, 1), EMBEDDER);
    var order = Toy.bits(memory.exemplars(1));
    var stream = memory.stream(kind.policy());
    feed(stream, 1, 200, at -> 2 + at % 2);
    assertThatThrownBy(() -> memory.change().commit()).hasMessageContaining("a stream is open");
    assertThatThrownBy(() -> memory.stream(kind.policy())).hasMessageContaining("a stream is open");
    stream.close();

    assertThat(Toy.bits(memory.exemplars(1)))
        .hasSizeBetween(5, 30)
        .isEqualTo(order.subList(0, memory.size(1)));
    assertThatThrownBy(stream::flush).hasMessage("the stream is closed");
    memory
        .change()
        .add(Toy.task(2, 60, 2, 5))
        .capacity(40)
        .rebuild(Selectors.sejr())
        .commit(EMBEDDER);
    assertThat(memory.size()).isEqualTo(40);
    assertThat(memory.nearestMean(EMBEDDER).classify(new float[] {3, 3, -3, -3})).isEqualTo(3);
  }

  @Test
  void aSampleKeepsItsIdAndItsLatestValueFromTheWindowToTheFiles() {
    Map<Long, float[]> latest = new HashMap<>();
    try (var memory =
            Toy.builder().capacity(80).fileOps(SteppedFileOps.withoutSyncs()).open(folder);
        var stream = memory.stream(kind.policy())) {
      for (int end = 7; end < 600; end += 7) {
        feed(stream, 1, end, GROWING);
        ExemplarBatch<float[]> all = stream.sampler().draw(99, random);
        for (int row = 0; row < all.size(); row++) {
          float[] value = all.get(row).value();
          assertThat(latest.computeIfAbsent(all.ids()[row], id -> value)).isEqualTo(value);
        }
        latest.keySet().stream()
            .filter(id -> LongStream.of(all.ids()).noneMatch(held -> held == id))
            .findAny()
            .ifPresent(gone -> assertThat(stream.replace(gone, new float[5])).isFalse());
        latest.get(all.ids()[0])[0]++;
        assertThat(stream.replace(all.ids()[0], latest.get(all.ids()[0]))).isTrue();
      }
    }
    assertThat(latest.values().stream().map(value -> value[Toy.DIMENSION])).doesNotHaveDuplicates();
    try (var memory = Toy.builder().openReadOnly(folder)) {
      ExemplarBatch<float[]> all = memory.sampler().draw(99, random);
      assertThat(all.values())
          .containsExactlyElementsOf(LongStream.of(all.ids()).mapToObj(latest::get).toList());
    }
  }

  @Test
  void replacementsAloneAreCommittedAndDoNotPileUp() {
    var memory = Toy.builder().capacity(80).heldBytes(100).onHeap();
    memory.add(Toy.task(1, 9, 0), EMBEDDER);
    try (var stream = memory.stream(kind.policy())) {
      LongStream.of(memory.ids(0)).forEach(id -> stream.replace(id, new float[4]));
      assertThat(memory.exemplars(0)).filteredOn(value -> value[0] == 0).hasSize(7);
    }
    assertThat(memory.exemplars(0)).containsOnly(new float[4]);
  }

  @Test
  void itTellsWhichSamplesGotInAndRemovesThemFromTheWindowAndTheFiles() throws IOException {
    try (var memory = Toy.builder().capacity(80).open(folder);
        var stream = memory.stream(kind.policy())) {
      Map<Long, Long> positions = new HashMap<>();
      stream.afterCommit(
          admitted -> admitted.forEach(each -> positions.put(each.id(), each.position())));
      feed(stream, 1, 300, GROWING);
      stream.flush();
      ExemplarBatch<float[]> all = memory.sampler().draw(99, random);
      assertThat(LongStream.of(all.ids()).mapToObj(id -> positions.get(id).intValue()))
          .isEqualTo(all.stream().map(ToyStream::positionOf).toList());

      Sample<float[]> rare = ToyStream.sample(1, 300, 9);
      assertThat(stream.remove(all.ids()[0])).isTrue();
      stream.offer(List.of(rare));
      assertThat(stream.remove(stream.sampler().ofClasses(9).draw(1, random).ids()[0])).isTrue();
      assertThat(stream.remove(all.ids()[0])).isFalse();
      assertThat(stream.sample(99, random)).hasSize(all.size() - 1);
      stream.flush();

      assertThat(memory.size()).isEqualTo(all.size() - 1);
      for (Sample<float[]> gone : List.of(all.get(0), rare)) {
        byte[] bytes = Codec.floats().encode(gone.value());
        assertThat(Toy.filesOf(folder).values())
            .noneMatch(file -> Toy.indexOf(file.array(), bytes) >= 0);
      }
    }
  }

  @Test
  void closingTheMemoryCommitsItsOpenStream() {
    try (var memory = Toy.builder().capacity(80).open(folder)) {
      feed(memory.stream(kind.policy()), 1, 7, GROWING);
    }
    try (var memory = Toy.builder().openReadOnly(folder)) {
      assertThat(memory.metadata()).containsEntry("caucus.stream.position", "7");
      assertThat(memory.classes()).containsExactly(0, 1);
    }
  }

  @Test
  void aCommitThatFailsLosesNothingAndIsTriedAgain() {
    var unbroken = Toy.builder().capacity(80).onHeap();
    try (var stream = unbroken.stream(kind.policy())) {
      feed(stream, 1, 300, GROWING);
    }
    AtomicBoolean full = new AtomicBoolean();
    FileOps disk =
        new SteppedFileOps(
            step -> {
              if (step.isSync() && full.get()) {
                throw new IOException("No space left on device");
              }
              step.run();
            });
    try (var memory = Toy.builder().capacity(80).fileOps(disk).open(folder)) {
      try (var stream = memory.stream(kind.policy())) {
        feed(stream, 1, 30, GROWING);
        full.set(true);
        assertThatThrownBy(() -> feed(stream, 1, 300, GROWING))
            .hasMessageContaining("No space left");
        assertThat(stream.sample(5, random)).hasSize(5);
        full.set(false);
        feed(stream, 1, 300, GROWING);
      }
      assertThat(Toy.stateOf(memory)).isEqualTo(Toy.stateOf(unbroken));
    }
  }

  @Test
  void otherThreadsSampleWhileOneOffers() throws Exception {
    try (var memory =
            Toy.builder().capacity(80).fileOps(SteppedFileOps.withoutSyncs()).open(folder);
        var stream = memory.stream(kind.policy())) {
      feed(stream, 1, 10, GROWING);
      var offering = CompletableFuture.runAsync(() -> feed(stream, 1, 1000, GROWING));
      do {
        for (var each : stream.sample(5, random)) {
          int at = ToyStream.positionOf(each);
          assertThat(each.value())
              .isEqualTo(ToyStream.sample(1, at, GROWING.applyAsInt(at)).value());
        }
      } while (!offering.isDone());
      offering.get();
    }
  }

  @Test
  void mistakesAreRefusedAtOnce() {
    assertThatThrownBy(() -> Toy.builder().perClass(9).onHeap().stream(kind.policy()))
        .hasMessageContaining("not perClass");
    assertThatThrownBy(() -> kind.policy().withWindow(0)).hasMessageContaining("at least 1");
    var memory = Toy.builder().capacity(9).onHeap();
    assertThatThrownBy(() -> memory.stream(StreamPolicy.elected(EMBEDDER).withWindow(9)))
        .hasMessageContaining("leaves no room for exemplars");
    memory.change().metadata(Map.of("caucus.stream.position", "far")).commit();
    assertThatThrownBy(() -> memory.stream(kind.policy())).hasMessageContaining("must be a count");
  }
}
