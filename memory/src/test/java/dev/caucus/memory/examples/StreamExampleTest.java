package dev.caucus.memory.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.ExemplarStream;
import dev.caucus.memory.Sample;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of the manual's page on streams. */
class StreamExampleTest {
  private final Random random = new Random(1);

  @Test
  void theFirstClassIsStillReplayedInTheLastBatch(@TempDir Path folder) {
    List<List<Sample<float[]>>> source =
        IntStream.range(0, 300).mapToObj(i -> batchOf(i / 100)).toList();
    RecordingModel model = new RecordingModel();

    try (var memory = ExemplarMemory.builder(Codec.floats()).capacity(2000).open(folder);
        ExemplarStream<float[]> stream = memory.stream(model::embed)) {
      for (List<Sample<float[]>> batch : source) {
        model.train(batch, stream.sample(32, random));
        stream.offer(batch);
      }
    }

    assertThat(model.lastLabels).containsExactlyInAnyOrder(0, 1, 2);
    try (var memory = ExemplarMemory.builder(Codec.floats()).openReadOnly(folder)) {
      assertThat(memory.metadata()).containsEntry("caucus.stream.position", "3000");
    }
  }

  private List<Sample<float[]>> batchOf(int label) {
    return IntStream.range(0, 10)
        .mapToObj(
            i ->
                new Sample<>(
                    label, new float[] {label + random.nextFloat(), random.nextFloat(), 1}))
        .toList();
  }

  private static final class RecordingModel {
    private final Set<Integer> lastLabels = new HashSet<>();

    void train(List<Sample<float[]>> batch, List<Sample<float[]>> replayed) {
      lastLabels.clear();
      batch.forEach(sample -> lastLabels.add(sample.label()));
      replayed.forEach(sample -> lastLabels.add(sample.label()));
    }

    float[][] embed(List<float[]> values) {
      return values.toArray(float[][]::new);
    }
  }
}
