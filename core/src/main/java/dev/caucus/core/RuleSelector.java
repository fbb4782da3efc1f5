package dev.caucus.core;

import dev.caucus.core.internal.rules.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Runs a voting rule.
 *
 * @param ownKind the ballots that the rule brings, or null if it counts the election's
 */
record RuleSelector(Rule rule, @Nullable BallotKind ownKind) implements Selector {
  RuleSelector(Rule rule) {
    this(rule, null);
  }

  @Override
  public int[] select(Election election, int seats) {
    return rule.select(election.ruleContext(ownKind), seats);
  }

  @Override
  public int[] selectCompleted(Election election, int seats) {
    return rule.selectCompleted(election.ruleContext(ownKind), seats);
  }
}
