package dev.caucus.core.internal.rules;

import dev.caucus.core.internal.ballots.Profile;

/** SEJR and S2EJR: elect the candidate with the largest EJR+ demand, until no demand is left. */
public final class SimpleEjr extends JustifiedRule {
  private final int contentWith;

  public SimpleEjr(int contentWith) {
    this.contentWith = contentWith;
  }

  @Override
  Count start(Profile ballots, int target) {
    Demands demands = new Demands(ballots, target, contentWith);
    return new Count() {
      @Override
      public double cost(int candidate) {
        int demand = demands.of(candidate);
        return demand == 0 ? LazyGreedyQueue.OUT : -demand;
      }

      @Override
      public void elect(int winner) {
        demands.elect(winner);
      }
    };
  }
}
