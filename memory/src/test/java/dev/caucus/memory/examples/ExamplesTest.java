package dev.caucus.memory.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.Selectors;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Embedder;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.Sample;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the README and the manual. */
class ExamplesTest {
  @TempDir Path folder;

  @Test
  void theReadmesProgramPrintsWhatTheReadmeSays() {
    var printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      Replay.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(UTF_8).strip()).isEqualTo("replaying 3 of 4 exemplars");
  }

  @Test
  void theTrainingLoopRemembersAnOldClass() {
    assertThat(new TrainerExample().onHeap()).isEqualTo(1);
    assertThat(new TrainerExample().persisted(folder)).isEqualTo(1);
    try (var memory = ExemplarMemory.builder(Codec.bytes()).openReadOnly(folder)) {
      assertThat(memory.size()).isEqualTo(2000);
    }
  }

  @Test
  void aUsersCodecCarriesLogitsAndATask() {
    var experience = new Experience(new byte[] {1, -2, 3}, new float[] {0.5f, -7}, 4);
    var builder = ExemplarMemory.builder(new ExperienceCodec()).capacity(10);
    try (var memory = builder.open(folder)) {
      memory.add(List.of(new Sample<>(9, experience)), all -> new float[][] {all.get(0).logits()});
    }

    try (var memory = builder.open(folder)) {
      assertThat(memory.exemplar(9, 0)).usingRecursiveComparison().isEqualTo(experience);
    }
  }

  @Test
  void severalEditsAreOneCommit() {
    Embedder<float[]> embedder = values -> values.toArray(float[][]::new);
    var memory = ExemplarMemory.builder(Codec.floats()).capacity(2000).onHeap();
    memory.add(
        IntStream.range(0, 2400)
            .mapToObj(i -> new Sample<>(i % 8, new float[] {i % 8, i % 97, i % 13}))
            .toList(),
        embedder);

    memory
        .change()
        .removeClass(7)
        .capacity(1000)
        .rebuild(Selectors.equalShares())
        .metadata(Map.of("checkpoint", "step-8"))
        .commit(embedder);

    try (MemoryView<float[]> view = memory.snapshot()) {
      assertThat(view.commitNumber()).isEqualTo(2);
      assertThat(view.size()).isEqualTo(1000);
      assertThat(view.classes()).hasSize(7);
      assertThat(view.metadata()).containsEntry("checkpoint", "step-8");
    }
  }
}
