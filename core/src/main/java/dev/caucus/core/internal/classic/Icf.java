package dev.caucus.core.internal.classic;

import dev.caucus.core.Ballots;

/**
 * Iterative Case Filtering (Brighton and Mellish, 2002). After ENN, it drops at once all rows whose
 * local set (reachable) is larger than the number of local sets that hold them (coverage), and does
 * so again with the local sets of what is left, until no row goes.
 */
public final class Icf {
  private Icf() {}

  public static int[] select(Geometry geometry) {
    int[] kept = Enn.select(geometry);
    int before;
    do {
      before = kept.length;
      kept = geometry.within(kept, Icf::filterOnce);
    } while (kept.length < before);
    return kept;
  }

  private static int[] filterOnce(Geometry geometry) {
    // Counting a row in its own local set would add one to both sides.
    Ballots sets = geometry.localSets();
    return geometry.rowsWhere(row -> sets.approvedBy(row).length <= sets.supportersOf(row).length);
  }
}
