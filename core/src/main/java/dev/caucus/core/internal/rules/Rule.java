package dev.caucus.core.internal.rules;

/** A voting rule. It is stateless. */
public interface Rule {
  /** Returns the winners for a target size, in the order in which they won. */
  int[] select(RuleContext context, int seats);

  /** The same where every seat is to be filled, so that a rule that stops early may go on. */
  default int[] selectCompleted(RuleContext context, int seats) {
    return select(context, seats);
  }
}
