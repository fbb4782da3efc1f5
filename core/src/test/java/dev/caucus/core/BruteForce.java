package dev.caucus.core;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A small election as bit masks, with the axioms checked over every group of voters. */
record BruteForce(int candidates, int[] masks) {
  /** Voters near a few parties, so that cohesive groups are common. */
  static BruteForce random(Random random) {
    int candidates = 1 + random.nextInt(9);
    int[] parties = random.ints(1 + random.nextInt(3), 0, 1 << candidates).toArray();
    int[] masks = new int[1 + random.nextInt(9)];
    for (int voter = 0; voter < masks.length; voter++) {
      int noise = random.nextInt(1 << candidates) & random.nextInt(1 << candidates);
      masks[voter] = parties[random.nextInt(parties.length)] ^ (random.nextBoolean() ? noise : 0);
    }
    return new BruteForce(candidates, masks);
  }

  int[][] lists() {
    return IntStream.of(masks)
        .mapToObj(
            mask -> IntStream.range(0, candidates).filter(c -> (mask >> c & 1) == 1).toArray())
        .toArray(int[][]::new);
  }

  Ballots ballots() {
    return Ballots.of(candidates, lists());
  }

  /** What a group of voters shares, and has won. */
  private record VoterGroup(int size, int common, int commonLosers, int wonTogether, int mostWon) {}

  private interface Claim {
    boolean isUnmet(VoterGroup group, int level);
  }

  boolean ejr(int[] winners, int t, int upToLevel) {
    return noneUnmet(
        winners,
        t,
        (group, level) -> level <= upToLevel && group.common >= level && group.mostWon < level);
  }

  boolean pjr(int[] winners, int t) {
    return pjr(winners, t, 1);
  }

  /** PJR for the groups that are so many times as large as it asks. */
  boolean pjr(int[] winners, int t, int slack) {
    return noneUnmet(
        winners,
        t,
        (group, level) ->
            slack * level * masks.length <= group.size * t
                && group.common >= level
                && group.wonTogether < level);
  }

  boolean ejrPlus(int[] winners, int t) {
    return noneUnmet(winners, t, (group, level) -> group.commonLosers > 0 && group.mostWon < level);
  }

  private boolean noneUnmet(int[] winners, int t, Claim claim) {
    int won = IntStream.of(winners).map(c -> 1 << c).sum();
    for (int members = 1; members < 1 << masks.length; members++) {
      int common = -1;
      int any = 0;
      int mostWon = 0;
      for (int voter = 0; voter < masks.length; voter++) {
        if ((members >> voter & 1) == 1) {
          common &= masks[voter];
          any |= masks[voter];
          mostWon = Math.max(mostWon, Integer.bitCount(masks[voter] & won));
        }
      }
      VoterGroup group =
          new VoterGroup(
              Integer.bitCount(members),
              Integer.bitCount(common),
              Integer.bitCount(common & ~won),
              Integer.bitCount(any & won),
              mostWon);
      for (int level = 1; level * masks.length <= group.size * t; level++) {
        if (claim.isUnmet(group, level)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return Arrays.deepToString(lists());
  }
}
