package dev.caucus.core.internal.ivf;

import java.util.SplittableRandom;

/** Seeded samples of row numbers. */
public final class Sampling {
  private Sampling() {}

  /** So many different numbers below a bound, or all of them, in the order of their draw. */
  public static int[] withoutReplacement(int count, int bound, long seed) {
    return bound == 0
        ? new int[0]
        : new SplittableRandom(seed)
            .ints(0, bound)
            .distinct()
            .limit(Math.min(count, bound))
            .toArray();
  }
}
