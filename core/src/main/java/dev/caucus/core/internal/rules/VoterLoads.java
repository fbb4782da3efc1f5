package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.ballots.SubsetSums;
import org.jspecify.annotations.Nullable;

/** The voters' loads in seq-Phragmén, as the winners are seated one by one. */
final class VoterLoads {
  private static final int BLOCK = 64;

  private final Profile ballots;
  private final double[] loads;
  // Each winner adds one unit, so a district's loads add up to its number of winners.
  private final int[] winnersInDistrict;
  private final int[] voters;
  private final @Nullable SubsetSums[] sums;
  private final boolean[] sumsAreCurrent;
  private final LazyGreedyQueue queue;

  VoterLoads(RuleContext context) {
    ballots = context.ballots();
    loads = new double[ballots.voters()];
    voters = new int[ballots.voters()];
    winnersInDistrict = new int[ballots.districts()];
    sums = new SubsetSums[ballots.districts()];
    sumsAreCurrent = new boolean[ballots.districts()];
    queue = new LazyGreedyQueue(context, this::levelWith);
  }

  int leader() {
    return queue.leader();
  }

  int elected() {
    return queue.elected();
  }

  int[] winners() {
    return queue.winners();
  }

  /** Seats an approved candidate, and returns the load at which its supporters end. */
  double elect(int winner) {
    double level = levelWith(winner);
    queue.elect(winner);
    winnersInDistrict[ballots.districtOf(winner)]++;
    sumsAreCurrent[ballots.districtOf(winner)] = false;
    for (int i = ballots.copySupporters(winner, voters) - 1; i >= 0; i--) {
      // Only after another rule's winners can levelling lower a load, and so other costs.
      if (loads[voters[i]] > Tolerance.tiedUpTo(level)) {
        for (int candidate : ballots.approvedBy(voters[i])) {
          queue.reconsiderUnlessOut(candidate);
        }
      }
      loads[voters[i]] = level;
    }
    return level;
  }

  private double levelWith(int candidate) {
    int support = ballots.support(candidate);
    return support == 0 ? LazyGreedyQueue.OUT : (1 + loadOfSupporters(candidate)) / support;
  }

  private double loadOfSupporters(int candidate) {
    int district = ballots.districtOf(candidate);
    if (ballots.isContested(candidate)) {
      return ballots.sumOverSupporters(candidate, currentSums(district));
    }
    return ballots.hasFewOpponents(candidate)
        ? winnersInDistrict[district] - loadOfFirst(ballots.copyOpponents(candidate, voters))
        : loadOfFirst(ballots.copySupporters(candidate, voters));
  }

  private SubsetSums currentSums(int district) {
    SubsetSums own = sums[district];
    if (own == null) {
      own = ballots.newSums(district);
      sums[district] = own;
    }
    if (!sumsAreCurrent[district]) {
      own.update(loads);
      sumsAreCurrent[district] = true;
    }
    return own;
  }

  /** Adds in blocks, which keeps the rounding of a long sum far inside the margin for ties. */
  private double loadOfFirst(int count) {
    double total = 0;
    for (int from = 0; from < count; from += BLOCK) {
      double block = 0;
      for (int i = from, to = Math.min(count, from + BLOCK); i < to; i++) {
        block += loads[voters[i]];
      }
      total += block;
    }
    return total;
  }
}
