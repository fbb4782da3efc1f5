package dev.caucus.core.internal;

import java.util.SplittableRandom;

/** Seeded samples of row numbers. */
public final class Sampling {
  private Sampling() {}

  /** So many different numbers below a positive bound, or all, in the order of their draw. */
  public static int[] withoutReplacement(int count, int bound, long seed) {
    var random = new SplittableRandom(seed);
    return random.ints(0, bound).distinct().limit(Math.min(count, bound)).toArray();
  }
}
