package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * DROP3 (Wilson and Martinez, 2000). After ENN, it visits the rows from the farthest from an enemy
 * to the nearest, and drops each one without which no fewer rows are classified correctly.
 *
 * <p>A dropped row still has to be classified, by its nearest kept rows. Only a row's associates,
 * those that have it among their K + 1 nearest, can notice that it goes. Each row holds a longer
 * list in reserve, so that replacing a neighbour seldom takes a search.
 */
public final class Drop3 {
  private static final int NEIGHBOURS = Enn.K + 1;
  private static final int CACHED_NEIGHBOURS = 20;

  private final Neighbours neighbours;
  private final PointSet points;
  private final int[][] reserve;
  private final List<List<Integer>> associates = new ArrayList<>();
  private final BitSet kept = new BitSet();

  private Drop3(Neighbours neighbours) {
    this.neighbours = neighbours;
    points = neighbours.points();
    reserve = neighbours.nearest(CACHED_NEIGHBOURS);
    kept.set(0, points.size());
    for (int row = 0; row < points.size(); row++) {
      associates.add(new ArrayList<>());
    }
    for (int row = 0; row < points.size(); row++) {
      for (int neighbour : nearestKept(row, NEIGHBOURS, -1)) {
        associates.get(neighbour).add(row);
      }
    }
  }

  public static int[] select(Neighbours neighbours) {
    return neighbours.onSubset(Enn.select(neighbours), edited -> new Drop3(edited).run());
  }

  private int[] run() {
    int[] enemies = neighbours.nearestEnemies();
    for (int row :
        neighbours.rowsBy(row -> -neighbours.squaredDistanceToEnemy(row, enemies[row]))) {
      Workers.checkCancelled();
      if (correctWithout(row, row) >= correctWithout(row, -1)) {
        drop(row);
      }
    }
    return kept.stream().toArray();
  }

  /** How many of a row's associates are classified correctly if {@code absent} has no vote. */
  private long correctWithout(int row, int absent) {
    return associates.get(row).stream()
        .filter(
            a ->
                NearestRows.classifiesAs(
                    points.label(a), nearestKept(a, Enn.K, absent), points::label))
        .count();
  }

  private void drop(int row) {
    kept.clear(row);
    for (int associate : associates.set(row, List.of())) {
      int[] nearest = nearestKept(associate, NEIGHBOURS, -1);
      // A list that was short from the start already held every row there is.
      if (nearest.length < NEIGHBOURS && reserve[associate].length == CACHED_NEIGHBOURS) {
        reserve[associate] =
            neighbours.nearestAmong(kept.stream().toArray(), associate, CACHED_NEIGHBOURS);
        nearest = nearestKept(associate, NEIGHBOURS, -1);
      }
      if (nearest.length == NEIGHBOURS) {
        associates.get(nearest[NEIGHBOURS - 1]).add(associate);
      }
    }
  }

  private int[] nearestKept(int row, int count, int absent) {
    return Arrays.stream(reserve[row])
        .filter(neighbour -> neighbour != absent && kept.get(neighbour))
        .limit(count)
        .toArray();
  }
}
