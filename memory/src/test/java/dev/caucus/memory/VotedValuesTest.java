package dev.caucus.memory;

import static dev.caucus.memory.Toy.EMBEDDER;
import static dev.caucus.memory.Toy.bits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The memory stores what was voted on, whatever the list, the embedder and the codec do. */
class VotedValuesTest {
  private final List<Sample<float[]>> task = Toy.task(1, 40, 0, 1, 2, 3);
  private final ExemplarMemory<float[]> memory = Toy.builder().capacity(40).onHeap();

  @Test
  void aListThatReshufflesAfterAPass() {
    memory.add(reshuffling(task), EMBEDDER);
    assertAsFromThePlainList(memory);
  }

  @Test
  void anEmbedderThatScalesItsInputInPlace() {
    memory.add(Toy.task(1, 40, 0, 1, 2, 3), VotedValuesTest::halveInPlace);
    assertAsFromThePlainList(memory);
  }

  @Test
  void aListThatLoadsEverySampleIntoOneBufferIsRefused() {
    float[] buffer = new float[Toy.DIMENSION];
    IntFunction<Sample<float[]>> load =
        i -> {
          System.arraycopy(task.get(i).value(), 0, buffer, 0, buffer.length);
          return new Sample<>(task.get(i).label(), buffer);
        };
    assertThatThrownBy(() -> memory.add(onDemand(task.size(), load), EMBEDDER))
        .hasMessageContainingAll("sample 0 changed", "a value of its own");
    assertThat(memory.commitNumber()).isZero();
  }

  @Test
  void aCodecWhoseBytesDifferEachTimeIsNoFault() {
    Random random = new Random(1);
    Codec<float[]> salted =
        new Codec<>() {
          @Override
          public String name() {
            return "salted";
          }

          @Override
          public byte[] encode(float[] value) {
            float[] longer = Arrays.copyOf(value, value.length + 1);
            longer[value.length] = random.nextFloat();
            return Codec.floats().encode(longer);
          }

          @Override
          public float[] decode(byte[] bytes) {
            return Codec.floats().decode(Arrays.copyOf(bytes, bytes.length - Float.BYTES));
          }
        };
    var salty = ExemplarMemory.builder(salted).capacity(40).heldBytes(0).onHeap();
    salty.add(task, EMBEDDER);
    assertAsFromThePlainList(salty);
  }

  @Test
  void samplesTooLargeToHoldAreReadAgainAndRefusedIfTheyChanged() {
    var small = Toy.builder().capacity(40).heldBytes(100).onHeap();
    assertThatThrownBy(() -> small.add(reshuffling(task), EMBEDDER))
        .hasMessageMatching("sample \\d+, of class \\d, has changed since it was embedded.*");
    assertThatThrownBy(() -> small.add(Toy.task(1, 40, 0, 1), VotedValuesTest::halveInPlace))
        .hasMessageContaining("the embedder must not change");
    small.add(task, EMBEDDER);
    assertAsFromThePlainList(small);
  }

  private void assertAsFromThePlainList(MemoryView<float[]> actual) {
    var expected = Toy.builder().capacity(40).onHeap();
    expected.add(task, EMBEDDER);
    for (int label = 0; label < 4; label++) {
      assertThat(bits(actual.exemplars(label))).isEqualTo(bits(expected.exemplars(label)));
    }
  }

  /** Halving is exact, so the normalised features stay the same. */
  private static float[][] halveInPlace(List<float[]> values) {
    for (float[] value : values) {
      for (int k = 0; k < value.length; k++) {
        value[k] /= 2;
      }
    }
    return EMBEDDER.embed(values);
  }

  private static List<Sample<float[]>> reshuffling(List<Sample<float[]>> samples) {
    List<Sample<float[]>> order = new ArrayList<>(samples);
    return onDemand(
        order.size(),
        i -> {
          Sample<float[]> sample = order.get(i);
          if (i == order.size() - 1) {
            Collections.shuffle(order, new Random(1));
          }
          return sample;
        });
  }

  private static List<Sample<float[]>> onDemand(int size, IntFunction<Sample<float[]>> load) {
    return new AbstractList<>() {
      @Override
      public Sample<float[]> get(int index) {
        return load.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
