package dev.caucus.core;

/** SEJR and S2EJR: elect the candidate with the largest EJR+ demand, until no demand is left. */
final class SimpleEjr extends JustifiedRule {
  private final int contentWith;

  SimpleEjr(int contentWith) {
    this.contentWith = contentWith;
  }

  @Override
  Count start(Ballots ballots, int target) {
    Demands demands = new Demands(ballots, target, contentWith);
    return new Count() {
      @Override
      public double cost(int candidate) {
        int demand = demands.of(candidate);
        return demand == 0 ? Race.OUT : -demand;
      }

      @Override
      public void elect(int winner) {
        demands.elect(winner);
      }
    };
  }

  @Override
  public String toString() {
    return contentWith == Demands.NEVER_CONTENT ? "sejr" : "s" + contentWith + "ejr";
  }
}
