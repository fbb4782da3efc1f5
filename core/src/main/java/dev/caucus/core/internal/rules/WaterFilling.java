package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;
import java.util.Arrays;

/**
 * Voters' loads under water-filling: a winner's one unit goes to the least loaded of its
 * supporters, until they are level. Unlike in seq-Phragmén, a supporter can be above that level
 * already, and then keeps its load. So loads and levels only rise, whichever candidate wins.
 */
final class WaterFilling {
  private final Profile ballots;
  private final double[] loads;
  // NaN where a supporter's load has risen since.
  private final double[] levels;
  private final int[] voters;

  WaterFilling(Profile ballots) {
    this.ballots = ballots;
    loads = new double[ballots.voters()];
    voters = new int[ballots.voters()];
    levels = new double[ballots.candidates()];
    Arrays.fill(levels, Double.NaN);
  }

  /** The level that electing a candidate would reach; infinite without support, or once elected. */
  double of(int candidate) {
    if (Double.isNaN(levels[candidate])) {
      levels[candidate] = fill(ballots.copySupporters(candidate, voters));
    }
    return levels[candidate];
  }

  void elect(int winner) {
    double level = of(winner);
    levels[winner] = LazyGreedyQueue.INELIGIBLE;
    for (int voter : ballots.supportersOf(winner)) {
      if (loads[voter] < level) {
        loads[voter] = level;
        for (int candidate : ballots.approvedBy(voter)) {
          levels[candidate] =
              levels[candidate] == LazyGreedyQueue.INELIGIBLE ? levels[candidate] : Double.NaN;
        }
      }
    }
  }

  /** Levels the first voters, and then again without those who were above that level. */
  private double fill(int count) {
    while (count > 0) {
      double total = 1;
      for (int i = 0; i < count; i++) {
        total += loads[voters[i]];
      }
      double level = total / count;
      int below = 0;
      for (int i = 0; i < count; i++) {
        if (loads[voters[i]] <= level) {
          voters[below++] = voters[i];
        }
      }
      if (below == count) {
        return level;
      }
      count = below;
    }
    return LazyGreedyQueue.INELIGIBLE;
  }
}
