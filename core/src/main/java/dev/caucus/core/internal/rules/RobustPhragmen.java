package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.baselines.Herding;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Seq-Phragmén with slack. Any candidate whose load would be within a factor of the least may win,
 * and herding chooses among those. Every prefix then provides PJR to groups that are larger by that
 * factor; docs/rules.md has the proof.
 *
 * <p>A sample with a wrong label finds few supporters, and those have short ballots themselves. So
 * each sample gets a {@linkplain #trust trust}. It weighs the mean that herding aims at, and within
 * the slack only the most trusted may win.
 */
public final class RobustPhragmen implements Rule {
  public static final double SLACK = 2;

  /** So many supporters with full ballots earn a candidate full trust. */
  private static final int FULL_TRUST = 2;

  /**
   * Each candidate's trust, from 0 to 1. An approval counts by the length of its ballot, as a share
   * of the longest.
   */
  public static double[] trust(Profile ballots) {
    long[] lengths = new long[ballots.candidates()];
    int longest = 1;
    for (int voter = 0; voter < ballots.voters(); voter++) {
      int[] ballot = ballots.approvedBy(voter);
      longest = Math.max(longest, ballot.length);
      for (int candidate : ballot) {
        lengths[candidate] += ballot.length;
      }
    }
    double full = (double) FULL_TRUST * longest;
    return LongStream.of(lengths).mapToDouble(sum -> Math.min(1, sum / full)).toArray();
  }

  @Override
  public int[] select(RuleContext context, int seats) {
    return LazyGreedyQueue.orMostApproved(order(context, seats, false), context, seats);
  }

  /**
   * The seats that are left when all approved candidates have won also aim at the weighted mean.
   */
  @Override
  public int[] selectCompleted(RuleContext context, int seats) {
    return order(context, seats, true);
  }

  private static int[] order(RuleContext context, int seats, boolean fillsAll) {
    Profile ballots = context.ballots();
    double[] trust = trust(ballots);
    Herding herding = context.herding().get();
    herding.weightMeanBy(row -> trust[row]);
    WaterFilling levels = new WaterFilling(ballots);
    LazyGreedyQueue queue = new LazyGreedyQueue(context.withTiesToLowestRow(), levels::of);
    LongConsumer progress = context.progress().apply(seats);
    for (int cheapest; queue.elected() < seats && (cheapest = queue.leader()) >= 0; ) {
      double limit = Tolerance.tiedUpTo(SLACK * levels.of(cheapest));
      // Herding's errors do not compare across classes, so the least load names the class.
      int[] eligible =
          IntStream.of(herding.classmatesOf(cheapest))
              .filter(row -> levels.of(row) <= limit)
              .toArray();
      double most = IntStream.of(eligible).mapToDouble(row -> trust[row]).max().orElseThrow();
      int winner =
          herding.choose(IntStream.of(eligible).filter(row -> trust[row] == most).toArray());
      herding.take(winner);
      queue.elect(winner);
      levels.elect(winner);
      progress.accept(1);
    }
    int left = fillsAll ? Math.min(seats, ballots.candidates()) - queue.elected() : 0;
    return IntStream.concat(IntStream.of(queue.winners()), IntStream.of(herding.takeNext(left)))
        .toArray();
  }
}
