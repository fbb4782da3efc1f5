package dev.caucus.core.internal.ballots;

import java.util.Arrays;
import java.util.stream.Stream;

/** Who approves of whom, in both directions: a set for each voter, and one for each candidate. */
public record Approvals(IndexSet[] byVoter, IndexSet[] byCandidate) {
  public static Approvals none(int rows) {
    IndexSet[] empty = new IndexSet[rows];
    Arrays.fill(empty, IndexSet.EMPTY);
    return new Approvals(empty, empty);
  }

  /** Each ballot must list distinct candidates. */
  public static Approvals of(int candidates, int[][] ballots) {
    IndexSet[] byVoter = new IndexSet[ballots.length];
    IndexSet.Accumulator[] supporters = builders(candidates, ballots.length);
    for (int voter = 0; voter < ballots.length; voter++) {
      IndexSet.Accumulator approved = new IndexSet.Accumulator(candidates);
      for (int candidate : ballots[voter]) {
        approved.add(candidate);
        supporters[candidate].add(voter);
      }
      byVoter[voter] = approved.build();
    }
    return new Approvals(
        byVoter, Stream.of(supporters).map(IndexSet.Accumulator::build).toArray(IndexSet[]::new));
  }

  static IndexSet.Accumulator[] builders(int count, int universe) {
    IndexSet.Accumulator[] builders = new IndexSet.Accumulator[count];
    Arrays.setAll(builders, i -> new IndexSet.Accumulator(universe));
    return builders;
  }
}
