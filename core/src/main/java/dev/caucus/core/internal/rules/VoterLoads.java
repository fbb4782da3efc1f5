package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.ballots.SubsetSums;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The voters' loads in seq-Phragmén, as the winners are seated one by one.
 *
 * <p>A candidate's cost is a sum over its supporters, or over the other voters if they are fewer.
 * Where much of a class is on either side, each winner outdates most costs, and {@link SubsetSums}
 * gives them all for less. A component turns to that once single sums have cost as much in one
 * round.
 */
final class VoterLoads {
  private static final int BLOCK = 64;

  /** Listing a voter and adding its load takes as long as so many look-ups. */
  private static final int LIST_COST = 4;

  private static final class Component {
    // Each winner adds one unit, so this is also the sum of its loads.
    int winners;
    @Nullable SubsetSums sums;
    boolean summed;
    // What this round's and the last one's sums would cost one by one.
    long listingCost;
    long lastListingCost;
  }

  private final Profile ballots;
  private final double[] loads;
  private final double[] supporterLoads;
  private final boolean[] won;
  private final Component[] components;
  private final int[] voters;
  private final LazyGreedyQueue queue;

  VoterLoads(RuleContext context) {
    ballots = context.ballots();
    loads = new double[ballots.voters()];
    voters = new int[ballots.voters()];
    supporterLoads = new double[ballots.candidates()];
    won = new boolean[ballots.candidates()];
    components = new Component[ballots.components()];
    Arrays.setAll(components, index -> new Component());
    queue = new LazyGreedyQueue(context, this::levelWith);
  }

  /** Who leads, and who has won. Winners are seated through {@link #elect}. */
  LazyGreedyQueue queue() {
    return queue;
  }

  /** Seats an approved candidate, and returns the load at which its supporters end. */
  double elect(int winner) {
    double level = levelWith(winner);
    queue.elect(winner);
    won[winner] = true;
    Component component = components[ballots.componentOf(winner)];
    component.winners++;
    component.summed = false;
    component.lastListingCost = component.listingCost;
    component.listingCost = 0;
    if (component.sums != null) {
      component.sums.remove(winner);
    }
    double highest = Tolerance.tiedUpTo(level);
    for (int i = ballots.copySupporters(winner, voters) - 1; i >= 0; i--) {
      // Only after another rule's winners can levelling lower a load, and so other costs.
      if (loads[voters[i]] > highest) {
        for (int candidate : ballots.approvedBy(voters[i])) {
          queue.invalidateIfEligible(candidate);
        }
      }
      loads[voters[i]] = level;
    }
    return level;
  }

  private double levelWith(int candidate) {
    int support = ballots.support(candidate);
    return support == 0 ? LazyGreedyQueue.INELIGIBLE : (1 + loadOfSupporters(candidate)) / support;
  }

  private double loadOfSupporters(int candidate) {
    Component component = components[ballots.componentOf(candidate)];
    if (component.winners == 0) {
      return 0;
    }
    if (ballots.supporterSet(candidate).isDense() && isSummed(component, candidate)) {
      return supporterLoads[candidate];
    }
    return ballots.supporterSet(candidate).isMostlyFull()
        ? component.winners - loadOfFirst(ballots.copyNonSupporters(candidate, voters))
        : loadOfFirst(ballots.copySupporters(candidate, voters));
  }

  /** Notes what listing this candidate's supporters would cost, and sums for all if that pays. */
  private boolean isSummed(Component component, int candidate) {
    if (component.sums == null) {
      component.sums = ballots.newSums(ballots.componentOf(candidate), each -> !won[each]);
    }
    component.listingCost += (long) LIST_COST * ballots.supporterSet(candidate).smallerSide();
    if (!component.summed
        && Math.max(component.listingCost, component.lastListingCost) > component.sums.cost()) {
      component.sums.compute(loads, supporterLoads);
      component.summed = true;
    }
    return component.summed;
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
