package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.ballots.Profile;
import java.util.function.LongConsumer;

/**
 * Seq-Phragmén. Each winner puts one unit of load on its supporters, spread so that their loads end
 * level. The next winner is the candidate whose supporters would end lowest.
 */
public final class SeqPhragmen implements Rule {
  @Override
  public int[] select(RuleContext context, int seats) {
    return LazyGreedyQueue.orMostApproved(selectCompleted(context, seats), context, seats);
  }

  /** If nobody approves of anybody, all seats are better left to herding. */
  @Override
  public int[] selectCompleted(RuleContext context, int seats) {
    return complete(context, new int[0], seats);
  }

  /** Goes on from the loads that another rule's winners cause, taken in their order. */
  static int[] complete(RuleContext context, int[] winners, int seats) {
    VoterLoads loads = new VoterLoads(context);
    for (int winner : winners) {
      loads.elect(winner);
    }
    LongConsumer progress = context.progress().apply(seats);
    for (int next; loads.queue.elected() < seats && (next = loads.leader()) >= 0; ) {
      loads.elect(next);
      progress.accept(1);
    }
    return loads.queue.winners();
  }

  /** The voters' loads, as the winners are seated one by one. */
  static final class VoterLoads {
    private static final int BLOCK = 64;

    private final Profile ballots;
    private final double[] loads;
    // Each winner adds one unit, so a district's loads add up to its number of winners.
    private final int[] winnersInDistrict;
    private final int[] voters;
    private final LazyGreedyQueue queue;

    VoterLoads(RuleContext context) {
      ballots = context.ballots();
      loads = new double[ballots.voters()];
      voters = new int[ballots.voters()];
      winnersInDistrict = new int[ballots.districts()];
      queue = new LazyGreedyQueue(context, this::levelWith);
    }

    int leader() {
      return queue.leader();
    }

    /** Seats an approved candidate, and returns the load at which its supporters end. */
    double elect(int winner) {
      double level = levelWith(winner);
      queue.elect(winner);
      winnersInDistrict[ballots.districtOf(winner)]++;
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
      if (support == 0) {
        return LazyGreedyQueue.OUT;
      }
      double carried =
          ballots.hasFewOpponents(candidate)
              ? winnersInDistrict[ballots.districtOf(candidate)]
                  - loadOfFirst(ballots.copyOpponents(candidate, voters))
              : loadOfFirst(ballots.copySupporters(candidate, voters));
      return (1 + carried) / support;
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
}
