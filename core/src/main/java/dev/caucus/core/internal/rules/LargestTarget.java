package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;
import java.util.function.IntPredicate;

/** Runs a rule at the largest target size that it finds whose committee still fits the seats. */
public final class LargestTarget extends JustifiedRule {
  // Committees grow with the target only on the whole, so a larger one may fit again.
  private static final int LOOK_AHEAD = 32;

  private final JustifiedRule rule;

  public LargestTarget(JustifiedRule rule) {
    this.rule = rule;
  }

  @Override
  Tally start(Profile ballots, int target) {
    return rule.start(ballots, target);
  }

  @Override
  int[] winners(RuleContext context, int seats) {
    if (seats == 0) {
      return new int[0];
    }
    IntPredicate fits =
        target -> committee(context, target, seats + 1L, filled -> {}).length <= seats;
    // From this target on, a lone voter is owed more than all the seats.
    long ceiling = Math.min(Integer.MAX_VALUE, context.ballots().voters() * (seats + 1L));
    long fitting = seats;
    long tooLarge = ceiling + 1;
    while (tooLarge - fitting > 1) {
      long trial = Math.min(2 * fitting, (fitting + tooLarge) / 2);
      if (fits.test((int) trial)) {
        fitting = trial;
      } else {
        tooLarge = trial;
      }
    }
    for (long trial = fitting + 2; trial <= Math.min(ceiling, fitting + LOOK_AHEAD); trial++) {
      if (fits.test((int) trial)) {
        fitting = trial;
      }
    }
    return committee(context, (int) fitting, seats, filled -> {});
  }
}
