package dev.caucus.core;

import dev.caucus.core.internal.rules.Rule;

/** Runs a voting rule on an election's ballots. */
record RuleSelector(Rule rule) implements Selector {
  @Override
  public int[] select(Election election, int seats) {
    return rule.select(election.ruleContext(), seats);
  }

  @Override
  public int[] selectCompleted(Election election, int seats) {
    return rule.selectCompleted(election.ruleContext(), seats);
  }
}
