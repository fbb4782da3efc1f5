package dev.caucus.core;

import java.util.function.LongConsumer;

/** A rule that stops once no group is owed a seat, usually before all t seats are filled. */
abstract class JustifiedRule implements Selector {
  /** The state of one count. */
  interface Count {
    /** Lower wins. It never falls as winners are seated. */
    double cost(int candidate);

    void elect(int winner);
  }

  abstract Count start(Ballots ballots, int target);

  /** The rule's own winners for a target size, cut off after {@code most}. */
  final int[] committee(Election election, int target, long most, LongConsumer progress) {
    if (target == 0) {
      return new int[0];
    }
    Count count = start(election.ballots(), target);
    Race race = new Race(election, count::cost);
    for (int next; race.elected() < most && (next = race.leader()) >= 0; ) {
      race.elect(next);
      count.elect(next);
      progress.accept(1);
    }
    return race.winners();
  }

  /** The rule's own winners for so many seats. */
  int[] winners(Election election, int seats) {
    return committee(election, seats, seats, election.seatProgress(seats));
  }

  @Override
  public final int[] select(Election election, int seats) {
    return Race.orMostApproved(winners(election, seats), election, seats);
  }

  @Override
  public final int[] selectCompleted(Election election, int seats) {
    return SeqPhragmen.complete(election, winners(election, seats), seats);
  }
}
