package dev.caucus.memory.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SupportersTest {
  @Test
  void setsOfAnyDensityComeBackAndNeverTakeMuchMoreThanABitmapOrAList() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double density = Math.pow(random.nextDouble(), 8);
      int[] voters =
          IntStream.range(0, 10_000).filter(voter -> random.nextDouble() < density).toArray();
      Supporters supporters = Supporters.of(voters);
      assertThat(supporters.stream().toArray()).isEqualTo(voters);
      assertThat(supporters.code().length)
          .isLessThanOrEqualTo(1 + Math.min(10_000 / 8 * 5 / 4, 2 * voters.length));
    }
  }

  /**
   * The gaps are 5, 0 and 9, which with 2 low bits are 01 10, 1 00 and 001 10, lowest bit first.
   */
  @Test
  void theCodeIsTheDocumentedOne() {
    assertThat(Supporters.of(new int[] {5, 6, 16}).code()).containsExactly(2, 0b00010110, 0b0110);
  }
}
