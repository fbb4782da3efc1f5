package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.ToyStream.feed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An elected stream among samples that the embedder cannot handle. Its window holds 20. */
class BrokenSamplesTest {
  private static final int END = 200;

  /** What the embedder makes of a broken sample. */
  enum Fault {
    NAN(row -> new float[] {1, Float.NaN, 1, 1}),
    INFINITY(row -> new float[] {1, 1, Float.NEGATIVE_INFINITY, 1}),
    TOO_LONG(row -> new float[Toy.DIMENSION + 1]),
    EMPTY(row -> new float[0]),
    NULL(row -> null),
    THROWS(
        row -> {
          throw new IllegalStateException("cannot decode");
        });

    final UnaryOperator<float[]> spoil;

    Fault(UnaryOperator<float[]> spoil) {
      this.spoil = spoil;
    }

    Embedder<float[]> at(int position) {
      return values ->
          values.stream()
              .map(v -> v[Toy.DIMENSION] == position ? spoil.apply(v) : Toy.features(v))
              .toArray(float[][]::new);
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theStreamNamesTheSampleOnceAndGoesOnWithoutIt(Fault fault) {
    // The first of all, one in the middle of a window, and one in the window that close commits.
    for (int broken : new int[] {0, 47, END + 2}) {
      var memory = Toy.builder().capacity(80).onHeap();
      List<Throwable> errors = run(memory, fault.at(broken), END + 5);

      assertThat(errors).hasSize(1);
      assertThat(((UnusableSamplesException) errors.get(0)).positions()).containsExactly(broken);
      assertThat(errors.get(0))
          .hasMessageContaining("position " + broken + ", of class " + broken % 3);
      assertThat(memory.metadata()).containsEntry("caucus.stream.position", "205");
      assertThat(memory.size()).isEqualTo(60);
      assertThat(memory.samplesSeen().values().stream().mapToLong(n -> n).sum()).isEqualTo(204);
      assertThat(ToyStream.all(memory)).extracting(ToyStream::positionOf).doesNotContain(broken);
    }
  }

  @Test
  void aProgramThatDiesOfTheErrorResumesBehindTheSample() {
    var memory = Toy.builder().capacity(80).open(folder);
    var stream = memory.stream(Fault.NAN.at(47));
    assertThatThrownBy(() -> feed(stream, 1, END, at -> at % 3)).hasMessageContaining("NaN");
    memory.close();

    var unbroken = Toy.builder().capacity(80).onHeap();
    run(unbroken, Fault.NAN.at(47), END);
    try (var resumed = Toy.builder().open(folder)) {
      assertThat(run(resumed, Fault.NAN.at(47), END)).isEmpty();
      assertThat(Toy.stateOf(resumed)).isEqualTo(Toy.stateOf(unbroken));
    }
  }

  @Test
  void anEmbedderThatThrowsOnceIsHeardAndCostsNoSampleEvenInClose() {
    var unbroken = Toy.builder().capacity(80).onHeap();
    AtomicInteger calls = new AtomicInteger();
    run(unbroken, failingAt(calls, -1), 65);
    int all = calls.get();
    for (int call = 1; call <= all; call++) {
      var memory = Toy.builder().capacity(80).onHeap();
      assertThat(run(memory, failingAt(new AtomicInteger(), call), 65))
          .extracting(Throwable::getMessage)
          .containsExactly("out of luck");
      assertThat(Toy.stateOf(memory)).isEqualTo(Toy.stateOf(unbroken));
    }
  }

  @Test
  void aStoredExemplarThatIsBrokenIsNamedOnceAndStays() {
    var memory = Toy.builder().capacity(80).onHeap();
    try (var stream = memory.stream(StreamPolicy.reservoir())) {
      feed(stream, 1, 3, at -> at == 1 ? 7 : 0);
    }
    List<Throwable> errors = run(memory, Fault.NAN.at(1), END);

    assertThat(errors).hasSize(1);
    assertThat(errors.get(0)).hasMessageContainingAll("id " + memory.ids(7)[0], "class 7", "NaN");
    assertThat(((UnusableSamplesException) errors.get(0)).exemplars()).isEqualTo(memory.ids(7));
    assertThat(memory.size()).isEqualTo(60);
  }

  @Test
  void aModelThatFailsOnEverythingCostsNoSample() {
    var unbroken = Toy.builder().capacity(80).onHeap();
    run(unbroken, EMBEDDER, END);
    AtomicBoolean diverged = new AtomicBoolean();
    var memory = Toy.builder().capacity(80).onHeap();
    Embedder<float[]> model =
        values ->
            diverged.get()
                ? values.stream().map(Fault.NAN.spoil).toArray(float[][]::new)
                : EMBEDDER.embed(values);
    try (var stream = memory.stream(model)) {
      feed(stream, 1, 40, at -> at % 3);
      diverged.set(true);
      assertThatThrownBy(() -> feed(stream, 1, END, at -> at % 3))
          .hasMessageContainingAll("every sample and exemplar", "NaN");
      diverged.set(false);
      feed(stream, 1, END, at -> at % 3);
    }
    assertThat(Toy.stateOf(memory)).isEqualTo(Toy.stateOf(unbroken));
  }

  private static Embedder<float[]> failingAt(AtomicInteger calls, int call) {
    return values -> {
      if (calls.incrementAndGet() == call) {
        throw new IllegalStateException("out of luck");
      }
      return EMBEDDER.embed(values);
    };
  }

  /** Offers each batch of 7 once and closes the stream, whatever is thrown. */
  private static List<Throwable> run(
      ExemplarMemory<float[]> memory, Embedder<float[]> embedder, int end) {
    List<Throwable> errors = new ArrayList<>();
    var stream = memory.stream(embedder);
    for (int from = (int) stream.position(); from < end; from += 7) {
      var batch =
          IntStream.range(from, Math.min(end, from + 7))
              .mapToObj(at -> ToyStream.sample(1, at, at % 3))
              .toList();
      errors.add(catchThrowable(() -> stream.offer(batch)));
    }
    errors.add(catchThrowable(stream::close));
    errors.removeIf(Objects::isNull);
    return errors;
  }
}
