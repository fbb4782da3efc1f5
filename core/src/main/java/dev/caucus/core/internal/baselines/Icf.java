package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.ballots.Profile;

/**
 * Iterative Case Filtering (Brighton and Mellish, 2002). After ENN, it drops at once all rows whose
 * local set (reachable) is larger than the number of local sets that hold them (coverage), and does
 * so again with the local sets of what is left, until no row goes.
 */
public final class Icf {
  private Icf() {}

  public static int[] select(Neighbours neighbours) {
    int[] kept = Enn.select(neighbours);
    int before;
    do {
      before = kept.length;
      kept = neighbours.onSubset(kept, Icf::filterOnce);
    } while (kept.length < before);
    return kept;
  }

  private static int[] filterOnce(Neighbours neighbours) {
    // Counting a row in its own local set would add one to both sides.
    Profile sets = neighbours.localSets();
    return neighbours.rowsWhere(
        row -> sets.approvedBy(row).length <= sets.supportersOf(row).length);
  }
}
