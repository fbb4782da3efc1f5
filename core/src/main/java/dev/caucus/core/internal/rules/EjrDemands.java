package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;
import java.util.Arrays;

/**
 * EJR+ demands, in integers. A candidate's demand is the largest d such that at least d n/t of its
 * supporters have fewer than d winners each.
 */
public final class EjrDemands implements JustifiedRule.Tally {
  public static final int UNCAPPED = Integer.MAX_VALUE;

  private final Profile ballots;
  private final long target;
  private final int cap;
  private final int[] winnersOfVoter;
  private final int[] voters;
  private final int[] histogram;
  private int mostWinners;

  /** A voter with {@code cap} winners joins no group, however large its demand. */
  public EjrDemands(Profile ballots, int target, int cap) {
    this.ballots = ballots;
    this.target = target;
    this.cap = cap;
    winnersOfVoter = new int[ballots.voters()];
    voters = new int[ballots.voters()];
    histogram = new int[ballots.candidates() + 1];
  }

  @Override
  public double cost(int candidate) {
    int demand = of(candidate);
    return demand == 0 ? LazyGreedyQueue.INELIGIBLE : -demand;
  }

  @Override
  public void elect(int winner) {
    for (int i = ballots.copySupporters(winner, voters) - 1; i >= 0; i--) {
      mostWinners = Math.max(mostWinners, ++winnersOfVoter[voters[i]]);
    }
  }

  public int winnersOf(int voter) {
    return winnersOfVoter[voter];
  }

  public int of(int candidate) {
    int ceiling = seatsOwedTo(ballots.support(candidate));
    if (ceiling == 0 || Math.min(ceiling, cap) > mostWinners) {
      return ceiling;
    }
    int levels = Math.min(ceiling, cap);
    Arrays.fill(histogram, 0, levels, 0);
    int group = 0;
    for (int i = ballots.copySupporters(candidate, voters) - 1; i >= 0; i--) {
      int winners = winnersOfVoter[voters[i]];
      if (winners < levels) {
        histogram[winners]++;
        group++;
      }
    }
    // The group holds the supporters below the level. It only shrinks as the level falls.
    for (int level = levels; level > 0; level--) {
      if (seatsOwedTo(group) >= level) {
        return level == cap ? seatsOwedTo(group) : level;
      }
      group -= histogram[level - 1];
    }
    return 0;
  }

  private int seatsOwedTo(int group) {
    return group == 0 ? 0 : (int) (group * target / ballots.voters());
  }
}
