package dev.caucus.core;

import dev.caucus.core.internal.rules.Rule;

/** Runs a voting rule on the election's ballots, or on the kind that a subclass asks for. */
class RuleSelector implements Selector {
  private final Rule rule;

  RuleSelector(Rule rule) {
    this.rule = rule;
  }

  final Rule rule() {
    return rule;
  }

  @Override
  public final int[] select(Election election, int seats) {
    return rule.select(election.ruleContext(ownBallots()), seats);
  }

  @Override
  public final int[] selectCompleted(Election election, int seats) {
    return rule.selectCompleted(election.ruleContext(ownBallots()), seats);
  }
}
