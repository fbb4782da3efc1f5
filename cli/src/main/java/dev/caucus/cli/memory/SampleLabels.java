package dev.caucus.cli.memory;

import dev.caucus.core.LabelEncoding;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.memory.ExemplarMemory;
import java.io.IOException;
import java.util.stream.Stream;

/** The classes of new samples. Numbers and names never meet in one memory. */
sealed interface SampleLabels {
  static SampleLabels of(NpyArray array) throws IOException {
    if (!array.type().isText() || array.columns() != 1) {
      return new NumberLabels(array.name(), array.ints());
    }
    String[] names = array.texts(0);
    for (int row = 0; row < names.length; row++) {
      if (LabelEncoding.normalize(names[row]).isEmpty()) {
        throw new UserException(array.name() + " has an empty label in row " + row);
      }
    }
    return new NameLabels(array.name(), names);
  }

  /** Each sample's label in this memory. */
  int[] in(ExemplarMemory<?> memory);

  record NumberLabels(String source, int[] numbers) implements SampleLabels {
    @Override
    public int[] in(ExemplarMemory<?> memory) {
      if (!memory.classNames().isEmpty()) {
        throw new UserException(
            source
                + " holds numbers, but the memory's classes have names; if the numbers are names"
                + " too, save them as text, with .astype(str)");
      }
      return numbers;
    }
  }

  record NameLabels(String source, String[] names) implements SampleLabels {
    @Override
    public int[] in(ExemplarMemory<?> memory) {
      try {
        return Stream.of(names).mapToInt(memory::labelOf).toArray();
      } catch (IllegalArgumentException | IllegalStateException refused) {
        throw new UserException(source + ": " + refused.getMessage(), refused);
      }
    }
  }
}
