package dev.caucus.core;

import java.util.function.LongConsumer;

/**
 * Seq-Phragmén. Each winner puts one unit of load on its supporters, spread so that their loads end
 * level. The next winner is the candidate whose supporters would end lowest.
 */
final class SeqPhragmen implements OrderedSelector {
  @Override
  public int[] select(Election election, int seats) {
    return Race.orMostApproved(selectCompleted(election, seats), election, seats);
  }

  /** If nobody approves of anybody, all seats are better left to herding. */
  @Override
  public int[] selectCompleted(Election election, int seats) {
    return complete(election, new int[0], seats);
  }

  /** Goes on from the loads that another rule's winners cause, taken in their order. */
  static int[] complete(Election election, int[] winners, int seats) {
    Count count = new Count(election);
    for (int winner : winners) {
      count.elect(winner);
    }
    LongConsumer progress = election.seatProgress(seats);
    for (int next; count.race.elected() < seats && (next = count.leader()) >= 0; ) {
      count.elect(next);
      progress.accept(1);
    }
    return count.race.winners();
  }

  @Override
  public String toString() {
    return "seqp";
  }

  /** The voters' loads, as the winners are seated one by one. */
  static final class Count {
    private static final int BLOCK = 64;

    private final Ballots ballots;
    private final double[] loads;
    // Each winner adds one unit, so a district's loads add up to its number of winners.
    private final int[] winnersInDistrict;
    private final int[] voters;
    private final Race race;

    Count(Election election) {
      ballots = election.ballots();
      loads = new double[ballots.voters()];
      voters = new int[ballots.voters()];
      winnersInDistrict = new int[ballots.districts()];
      race = new Race(election, this::levelWith);
    }

    int leader() {
      return race.leader();
    }

    /** Seats an approved candidate, and returns the load at which its supporters end. */
    double elect(int winner) {
      double level = levelWith(winner);
      race.elect(winner);
      winnersInDistrict[ballots.districtOf(winner)]++;
      for (int i = ballots.copySupporters(winner, voters) - 1; i >= 0; i--) {
        // Only after another rule's winners can levelling lower a load, and so other costs.
        if (loads[voters[i]] > Race.tiedUpTo(level)) {
          for (int candidate : ballots.approvedBy(voters[i])) {
            race.reconsiderUnlessOut(candidate);
          }
        }
        loads[voters[i]] = level;
      }
      return level;
    }

    private double levelWith(int candidate) {
      int support = ballots.support(candidate);
      if (support == 0) {
        return Race.OUT;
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
