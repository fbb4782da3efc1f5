package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.ballots.Profile;
import java.util.Arrays;

/**
 * The method of Equal Shares. Each voter has one vote to spend, and a seat costs n/t. Supporters
 * pay equal shares, or all they have left. The candidate with the smallest share wins.
 */
public final class EqualShares extends JustifiedRule {
  @Override
  Tally start(Profile ballots, int target) {
    return new VoterBudgets(ballots, (double) ballots.voters() / target);
  }

  private static final class VoterBudgets implements Tally {
    private final Profile ballots;
    private final double price;
    private final double[] budgets;
    private final int[] voters;
    private final double[] remaining;

    VoterBudgets(Profile ballots, double price) {
      this.ballots = ballots;
      this.price = price;
      budgets = new double[ballots.voters()];
      Arrays.fill(budgets, 1);
      voters = new int[ballots.voters()];
      remaining = new double[ballots.voters()];
    }

    /** Raises the share until all who cannot pay it have been emptied; no sorting is needed. */
    @Override
    public double cost(int candidate) {
      int payers = ballots.copySupporters(candidate, voters);
      for (int i = 0; i < payers; i++) {
        remaining[i] = budgets[voters[i]];
      }
      double owed = price;
      // What rounding took from the running difference; over many voters it would pass the margin.
      double lost = 0;
      double fullest = 0;
      while (payers > 0) {
        double share = (owed + lost) / payers;
        int able = 0;
        for (int i = 0; i < payers; i++) {
          double left = remaining[i];
          if (left >= share) {
            remaining[able++] = left;
          } else {
            double rest = owed - left;
            lost += (owed - rest) - left;
            owed = rest;
            fullest = left > fullest ? left : fullest;
          }
        }
        if (able == payers) {
          return share;
        }
        payers = able;
      }
      return fullest > 0 && owed + lost <= price * Tolerance.MARGIN
          ? fullest
          : LazyGreedyQueue.INELIGIBLE;
    }

    @Override
    public void elect(int winner) {
      double share = cost(winner);
      for (int i = ballots.copySupporters(winner, voters) - 1; i >= 0; i--) {
        budgets[voters[i]] = Math.max(0, budgets[voters[i]] - share);
      }
    }
  }
}
