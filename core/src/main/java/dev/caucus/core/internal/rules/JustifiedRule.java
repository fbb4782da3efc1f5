package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;
import java.util.function.LongConsumer;

/** A rule that stops once no group is owed a seat, usually before all t seats are filled. */
public abstract class JustifiedRule implements Rule {
  /** The state of one count. */
  interface Tally {
    /** Lower wins. It never falls as winners are seated. */
    double cost(int candidate);

    void elect(int winner);
  }

  abstract Tally start(Profile ballots, int target);

  /** The rule's own winners for a target size, cut off after {@code most}. */
  final int[] committee(RuleContext context, int target, long most, LongConsumer progress) {
    if (target == 0) {
      return new int[0];
    }
    Tally tally = start(context.ballots(), target);
    LazyGreedyQueue queue = new LazyGreedyQueue(context, tally::cost);
    for (int next; queue.elected() < most && (next = queue.leader()) >= 0; ) {
      queue.elect(next);
      tally.elect(next);
      progress.accept(1);
    }
    return queue.winners();
  }

  /** The rule's own winners for so many seats. */
  int[] winners(RuleContext context, int seats) {
    return committee(context, seats, seats, context.progress().apply(seats));
  }

  @Override
  public final int[] select(RuleContext context, int seats) {
    return LazyGreedyQueue.orMostApproved(winners(context, seats), context, seats);
  }

  @Override
  public final int[] selectCompleted(RuleContext context, int seats) {
    return SeqPhragmen.complete(context, winners(context, seats), seats);
  }
}
