package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;

/**
 * Local Density-based Instance Selection (Carbonera and Abel, 2015). A row's density is minus its
 * mean distance to its class, and it stays unless one of its K nearest classmates is denser. So
 * equally dense rows, such as duplicates, stay or go together, and no class vanishes.
 */
public final class Ldis {
  private Ldis() {}

  public static int[] select(Neighbours neighbours) {
    PointSet points = neighbours.points();
    // Rows are compared within a class only, where the sum orders them as the mean does.
    double[] sums = new double[points.size()];
    for (int label : points.classes()) {
      int[] rows = points.rowsOf(label);
      neighbours
          .workers()
          .forEach(rows.length, i -> sums[rows[i]] = distances(points, rows[i], rows));
    }
    Profile near = neighbours.nearestOfClass(Enn.K);
    return neighbours.rowsWhere(
        row -> Arrays.stream(near.approvedBy(row)).noneMatch(other -> sums[other] < sums[row]));
  }

  private static double distances(PointSet points, int row, int[] others) {
    double sum = 0;
    for (int other : others) {
      sum += Math.sqrt(points.squaredDistance(row, other));
    }
    return sum;
  }
}
