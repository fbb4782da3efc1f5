package dev.caucus.core.internal.ballots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 31, 63, 64, 65, 128, 200})
  void listsItsMembersAndWhatIsMissingAtEveryDensity(int universe) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, universe).boxed().toList());
    Collections.shuffle(order, new Random(universe));
    int[] into = new int[universe];
    for (int size = 0; size <= universe; size++) {
      IndexSet.Accumulator builder = new IndexSet.Accumulator(universe);
      order.subList(0, size).forEach(builder::add);
      IndexSet set = builder.build();

      assertThat(Arrays.copyOf(into, set.copyTo(into))).isEqualTo(sorted(order.subList(0, size)));
      assertThat(set.isMostlyFull()).isEqualTo(2 * size > universe);
      if (set.isMostlyFull()) {
        assertThat(Arrays.copyOf(into, set.copyMissingTo(into)))
            .isEqualTo(sorted(order.subList(size, universe)));
      }
    }
  }

  private static int[] sorted(List<Integer> indices) {
    return indices.stream().mapToInt(index -> index).sorted().toArray();
  }
}
