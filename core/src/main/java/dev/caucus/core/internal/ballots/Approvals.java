package dev.caucus.core.internal.ballots;

import java.util.Arrays;
import java.util.stream.IntStream;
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
    int[] counts = new int[candidates];
    for (int voter = 0; voter < ballots.length; voter++) {
      byVoter[voter] = IndexSet.of(candidates, ballots[voter].clone());
      for (int candidate : ballots[voter]) {
        counts[candidate]++;
      }
    }
    int[][] supporters = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int voter = ballots.length - 1; voter >= 0; voter--) {
      for (int candidate : ballots[voter]) {
        supporters[candidate][--counts[candidate]] = voter;
      }
    }
    return new Approvals(
        byVoter,
        Stream.of(supporters)
            .map(voters -> IndexSet.of(ballots.length, voters))
            .toArray(IndexSet[]::new));
  }
}
