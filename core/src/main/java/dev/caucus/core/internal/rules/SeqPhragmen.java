package dev.caucus.core.internal.rules;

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
    for (int next; loads.queue().elected() < seats && (next = loads.queue().leader()) >= 0; ) {
      loads.elect(next);
      progress.accept(1);
    }
    return loads.queue().winners();
  }
}
