package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.distance.PointSet;

/** Edited Nearest Neighbour (Wilson, 1972): drops each row that its neighbours misclassify. */
public final class Enn {
  /** How many neighbours vote, here and in the other methods. */
  static final int K = 3;

  private Enn() {}

  public static int[] select(Neighbours neighbours) {
    PointSet points = neighbours.points();
    int[][] nearest = neighbours.nearest(K);
    return neighbours.rowsWhere(
        row -> NearestRows.classifiesAs(points.label(row), nearest[row], points::label));
  }
}
