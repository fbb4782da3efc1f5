package dev.caucus.core;

import dev.caucus.core.internal.rules.RobustPhragmen;
import java.util.Optional;

/** The robust order, with what it needs beyond other rules. */
final class RobustSelector extends RuleSelector {
  RobustSelector() {
    super(new RobustPhragmen());
  }

  @Override
  public Optional<BallotKind> ownBallots() {
    return Optional.of(BallotKind.tolerant());
  }

  @Override
  public double[] meanWeights(Election election) {
    return RobustPhragmen.trust(election.ruleContext(ownBallots()).ballots());
  }

  @Override
  public double slack() {
    return RobustPhragmen.SLACK;
  }
}
