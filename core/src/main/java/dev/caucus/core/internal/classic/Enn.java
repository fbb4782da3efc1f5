package dev.caucus.core.internal.classic;

import dev.caucus.core.Points;

/** Edited Nearest Neighbour (Wilson, 1972): drops each row that its neighbours misclassify. */
public final class Enn {
  /** How many neighbours vote, here and in the other methods. */
  static final int K = 3;

  private Enn() {}

  public static int[] select(Geometry geometry) {
    Points points = geometry.points();
    int[][] neighbours = geometry.neighbours(K);
    return geometry.rowsWhere(row -> Nearest.elects(points.label(row), neighbours[row], points));
  }
}
