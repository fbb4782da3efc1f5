package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.StoredClass;
import java.util.SplittableRandom;

/**
 * Merges a returning class's old and new orders. Of the first t seats, the new samples get t times
 * their share of all samples seen, rounded by a lot that is the same for every t.
 *
 * <p>Rounding to the nearest would shut out a class that returns a few samples at a time: none of
 * its arrivals would ever earn half a seat. The lot is unbiased, as in reservoir sampling.
 */
public final class Interleaving {
  private Interleaving() {}

  /** Draws from 0 to {@code seen} - 1. */
  public static long lot(long seed, int label, long seen) {
    return generator(seed, label, seen).nextLong(seen);
  }

  /** Draws the key by which balanced arrivals take their turns. */
  public static long turn(long seed, int label, long arrival) {
    return generator(seed, label, arrival).nextLong();
  }

  /** The randomness of a class when it has seen so many samples. */
  static SplittableRandom generator(long seed, int label, long seen) {
    long ofClass = new SplittableRandom(new SplittableRandom(seed).nextLong() + label).nextLong();
    return new SplittableRandom(ofClass + seen);
  }

  /** Tells for each seat whether an old exemplar takes it. */
  static boolean[] deal(StoredClass stored, int newSamples, int seats, long seed) {
    long seen = stored.seen() + newSamples;
    long lot = lot(seed, stored.label(), seen);
    boolean[] goesToOld = new boolean[seats];
    int old = 0;
    for (int seat = 0; seat < seats; seat++) {
      long owedToNew = ((seat + 1L) * newSamples + lot) / seen;
      goesToOld[seat] = old < stored.size() && seat - old >= Math.min(owedToNew, newSamples);
      old += goesToOld[seat] ? 1 : 0;
    }
    return goesToOld;
  }
}
