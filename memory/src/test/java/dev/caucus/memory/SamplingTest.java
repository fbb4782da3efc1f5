package dev.caucus.memory;

import static dev.caucus.memory.Toy.bits;
import static dev.caucus.memory.Toy.join;
import static dev.caucus.memory.Toy.task;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SamplingTest {
  private static final int BATCHES = 4000;

  private final ExemplarMemory<float[]> memory = Toy.builder().capacity(100).onHeap();
  private final Random random = new Random(1);

  @BeforeEach
  void fillWithALongTail() {
    memory.add(join(join(task(1, 2, 0), task(2, 8, 1)), task(3, 30, 2)), Toy.EMBEDDER);
  }

  @Test
  void uniformDrawsFavourNoExemplar() {
    Map<ByteBuffer, Integer> counts = tally(() -> memory.sample(10, random));

    assertThat(counts).hasSize(40);
    assertThat(counts.values()).allSatisfy(n -> assertThat(n).isCloseTo(BATCHES / 4, within(130)));
  }

  @Test
  void balancedDrawsFavourNoClassAndNoExemplarWithinOne() {
    Map<ByteBuffer, Integer> counts = tally(() -> memory.sampleBalanced(4, random));

    for (int label : memory.classes()) {
      double expected = BATCHES * 4 / 3.0 / memory.size(label);
      for (ByteBuffer exemplar : bits(memory.exemplars(label))) {
        assertThat((double) counts.get(exemplar))
            .isCloseTo(expected, within(4 * Math.sqrt(expected)));
      }
    }
  }

  @Test
  void aClassThatRunsOutLeavesItsShareToTheOthers() {
    assertThat(perClass(memory.sampleBalanced(12, random))).isEqualTo(Map.of(0, 2L, 1, 5L, 2, 5L));
    assertThat(perClass(memory.sampleBalanced(25, random))).isEqualTo(Map.of(0, 2L, 1, 8L, 2, 15L));
    assertThat(values(memory.sampleBalanced(99, random))).hasSize(40).doesNotHaveDuplicates();
    assertThat(values(memory.sample(Integer.MAX_VALUE, random)))
        .hasSize(40)
        .doesNotHaveDuplicates();
  }

  @Test
  void theSeedDecidesTheBatch() {
    assertThat(values(memory.sample(9, new Random(5))))
        .isEqualTo(values(memory.sample(9, new Random(5))))
        .isNotEqualTo(values(memory.sample(9, new Random(6))));
    assertThat(values(memory.sampleBalanced(9, new Random(5))))
        .isEqualTo(values(memory.sampleBalanced(9, new Random(5))));
  }

  private static Map<ByteBuffer, Integer> tally(Supplier<List<Sample<float[]>>> draw) {
    Map<ByteBuffer, Integer> counts = new HashMap<>();
    for (int i = 0; i < BATCHES; i++) {
      List<ByteBuffer> batch = values(draw.get());
      assertThat(batch.stream().distinct().count()).isEqualTo(batch.size());
      batch.forEach(exemplar -> counts.merge(exemplar, 1, Integer::sum));
    }
    return counts;
  }

  private static Map<Integer, Long> perClass(List<Sample<float[]>> batch) {
    return batch.stream().collect(groupingBy(Sample::label, counting()));
  }

  private static List<ByteBuffer> values(List<Sample<float[]>> batch) {
    return bits(batch.stream().map(Sample::value).toList());
  }
}
