package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;

/** SEJR and S2EJR: elect the candidate with the largest EJR+ demand, until no demand is left. */
public final class SimpleEjr extends JustifiedRule {
  private final int cap;

  public SimpleEjr(int cap) {
    this.cap = cap;
  }

  @Override
  Tally start(Profile ballots, int target) {
    return new EjrDemands(ballots, target, cap);
  }
}
