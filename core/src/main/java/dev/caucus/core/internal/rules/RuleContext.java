package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.baselines.Herding;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * All that a voting rule sees of an election.
 *
 * @param herding starts herding among the candidates, with no winner yet
 * @param tiesToHerding whether ties go to herding's choice, and not to the lowest row
 * @param progress takes the number of seats, and gives a counter of those that are filled
 */
public record RuleContext(
    Profile ballots,
    Supplier<Herding> herding,
    boolean tiesToHerding,
    IntFunction<LongConsumer> progress) {
  RuleContext withTiesToLowestRow() {
    return new RuleContext(ballots, herding, false, progress);
  }
}
