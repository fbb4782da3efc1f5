package dev.caucus.core.internal.baselines;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A uniform draw without repeats. */
public final class RandomOrder {
  private RandomOrder() {}

  public static int[] select(int candidates, int seats, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] rows = IntStream.range(0, candidates).toArray();
    int count = Math.min(seats, rows.length);
    for (int seat = 0; seat < count; seat++) {
      int drawn = random.nextInt(seat, rows.length);
      int winner = rows[drawn];
      rows[drawn] = rows[seat];
      rows[seat] = winner;
    }
    return Arrays.copyOf(rows, count);
  }
}
