package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.StoredClass;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Bounds the voters that a class keeps. Beyond the limit they are a uniform sample of all its
 * samples, so every group keeps its share of them, up to sampling error.
 */
final class Electorates {
  static final int MOST_VOTERS = 10_000;

  private Electorates() {}

  /** Takes a class whose last {@code arrived} voters are new, and returns it within the limit. */
  static StoredClass bounded(StoredClass stored, int arrived, int limit, long seed) {
    if (stored.voters() <= limit) {
      return stored;
    }
    SplittableRandom random = Interleaving.generator(seed, stored.label(), stored.seen()).split();
    int old = stored.voters() - arrived;
    // An old voter may stand for many samples. Rounding by lot lets a trickle earn its share too.
    long share = (long) ((double) limit * arrived / stored.seen() + random.nextDouble());
    int keptNew = (int) Math.min(arrived, Math.max(share, limit - old));
    int[] numbers = new int[stored.voters()];
    draw(numbers, 0, old, 0, limit - keptNew, random);
    draw(numbers, old, numbers.length, limit - keptNew, keptNew, random);
    return stored.withVoters(limit, voter -> numbers[voter]);
  }

  /**
   * Numbers so many voters of a range, in their order, and gives the others -1 (Knuth's algorithm
   * S).
   */
  private static void draw(
      int[] numbers, int from, int to, int first, int count, RandomGenerator random) {
    int drawn = 0;
    for (int voter = from; voter < to; voter++) {
      numbers[voter] = random.nextInt(to - voter) < count - drawn ? first + drawn++ : -1;
    }
  }
}
