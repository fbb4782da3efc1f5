package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.baselines.Herding;

/**
 * Herding that seats each of seq-Phragmén's winners just in time.
 *
 * <p>A winner elected at load s is due at position ceil(n s). So every prefix of length t holds all
 * winners with s at most t/n, which gives PJR, and the other positions are herding's.
 */
public final class PacedPhragmen implements Rule {
  @Override
  public int[] select(RuleContext context, int seats) {
    PhragmenSchedule schedule = new PhragmenSchedule(context);
    Herding herding = context.herding().get();
    int[] order = new int[Math.min(seats, context.ballots().candidates())];
    for (int position = 1; position <= order.length; position++) {
      int row = schedule.dueAt(position);
      if (row >= 0) {
        herding.take(row);
      } else {
        row = herding.takeNext();
      }
      order[position - 1] = row;
      schedule.seat(row);
    }
    return order;
  }
}
