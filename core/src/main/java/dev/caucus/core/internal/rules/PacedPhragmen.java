package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.baselines.Herding;
import java.util.ArrayList;
import java.util.List;

/**
 * Herding that seats each of seq-Phragmén's winners just in time.
 *
 * <p>A winner elected at load s is due at position ceil(n s). So every prefix of length t holds all
 * winners with s at most t/n, which gives PJR, and the other positions are herding's.
 */
public final class PacedPhragmen implements Rule {
  private record Winner(int row, long due) {}

  @Override
  public int[] select(RuleContext context, int seats) {
    List<Winner> waiting = winnersThatFallDue(context);
    Herding herding = context.herding().get();
    int[] order = new int[Math.min(seats, context.ballots().candidates())];
    for (int position = 1; position <= order.length; position++) {
      int row;
      if (wouldMissDue(waiting, position)) {
        row = waiting.get(0).row();
        herding.take(row);
      } else {
        row = herding.takeNext();
      }
      order[position - 1] = row;
      waiting.removeIf(winner -> winner.row() == row);
    }
    return order;
  }

  /** All of them, whatever the number of seats, so that the order does not depend on it. */
  private static List<Winner> winnersThatFallDue(RuleContext context) {
    SeqPhragmen.VoterLoads count = new SeqPhragmen.VoterLoads(context);
    int voters = context.ballots().voters();
    List<Winner> winners = new ArrayList<>();
    for (int row; (row = count.leader()) >= 0; ) {
      long due = (long) Math.ceil(voters * count.elect(row) * (1 - Tolerance.MARGIN));
      if (due > context.ballots().candidates()) {
        break;
      }
      winners.add(new Winner(row, due));
    }
    return winners;
  }

  /** Whether a waiting winner would come late if this position went to somebody else. */
  private static boolean wouldMissDue(List<Winner> waiting, int position) {
    for (int ahead = 0; ahead < waiting.size(); ahead++) {
      if (waiting.get(ahead).due() <= position + ahead) {
        return true;
      }
    }
    return false;
  }
}
