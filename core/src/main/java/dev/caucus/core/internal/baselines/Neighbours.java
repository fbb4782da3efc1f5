package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Who is near whom. Neighbour lists and local sets are ballots by another name, so they come from
 * the election's own exact, tiled search, on its back end and threads.
 */
public record Neighbours(PointSet points, BallotSearch search, Workers workers) {
  /**
   * Runs a second method on the rows that a first one kept, and returns the rows that pass both.
   */
  int[] onSubset(int[] rows, Function<Neighbours, int[]> method) {
    if (rows.length == 0) {
      return rows;
    }
    Neighbours part = new Neighbours(points.subset(rows), search, workers);
    return Arrays.stream(method.apply(part)).map(i -> rows[i]).toArray();
  }

  /** Each row's k nearest other rows, of any class, nearest first. */
  int[][] nearest(int k) {
    float[][] features = rows().mapToObj(points::features).toArray(float[][]::new);
    Profile near =
        search.profile(
            PointSet.of(features, new int[features.length]), Neighbourhood.nearestOfClass(k));
    int[][] lists = new int[features.length][];
    workers.forEach(lists.length, row -> lists[row] = nearestAmong(near.approvedBy(row), row, k));
    return lists;
  }

  /** The k candidates nearest to a row, which is never its own neighbour. */
  int[] nearestAmong(int[] candidates, int row, int k) {
    NearestRows nearest = new NearestRows(k);
    for (int candidate : candidates) {
      if (candidate != row) {
        nearest.offer(candidate, points.squaredDistance(row, candidate));
      }
    }
    return nearest.rows();
  }

  Profile nearestOfClass(int k) {
    return search.profile(points, Neighbourhood.nearestOfClass(k));
  }

  /** Each row's local set, without the row itself. */
  Profile localSets() {
    return search.profile(points, Neighbourhood.LOCAL_SET);
  }

  /** Each row's nearest row of another class, or -1 if there is one class only. */
  int[] nearestEnemies() {
    return Arrays.stream(search.nearestEnemies(points, 1))
        .mapToInt(one -> one.length == 0 ? -1 : one[0])
        .toArray();
  }

  /** The squared distance from a row to its entry in {@link #nearestEnemies}. */
  double squaredDistanceToEnemy(int row, int enemy) {
    return enemy < 0 ? Double.POSITIVE_INFINITY : points.squaredDistance(row, enemy);
  }

  int[] rowsWhere(IntPredicate test) {
    return rows()
        .filter(
            row -> {
              Workers.checkCancelled();
              return test.test(row);
            })
        .toArray();
  }

  /** All rows by ascending key, and by row where keys are equal. */
  int[] rowsBy(IntToDoubleFunction key) {
    double[] keys = rows().mapToDouble(key).toArray();
    return rows()
        .boxed()
        .sorted(Comparator.comparingDouble(row -> keys[row]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private IntStream rows() {
    return IntStream.range(0, points.size());
  }
}
