package dev.caucus.core.internal.distributed;

import dev.caucus.core.internal.ivf.KnnLists;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The nearest enemies that a row has found so far, by squared distance and then by id. Lists from
 * several tasks merge in any order, and an enemy that two of them found counts once. Immutable.
 */
public record EnemyList(double[] distances, long[] ids) implements Serializable {
  public static final EnemyList NONE = new EnemyList(new double[0], new long[0]);

  /** Takes the ids that the numbers in the lists stand for. */
  static EnemyList of(KnnLists lists, int row, long[] ids) {
    int[] enemies = lists.of(row);
    EnemyList list = new EnemyList(new double[enemies.length], new long[enemies.length]);
    for (int rank = 0; rank < enemies.length; rank++) {
      list.distances[rank] = lists.distance(row, rank);
      list.ids[rank] = ids[enemies[rank]];
    }
    return list;
  }

  /** Keeps the nearest so many of both lists. */
  public EnemyList merge(EnemyList other, int most) {
    if (ids.length == 0 || other.ids.length == 0) {
      return ids.length == 0 ? other : this;
    }
    EnemyList all = new EnemyList(new double[most], new long[most]);
    int size = 0;
    for (int i = 0, j = 0; size < most && (i < ids.length || j < other.ids.length); size++) {
      int order = i == ids.length ? 1 : j == other.ids.length ? -1 : compare(i, other, j);
      all.distances[size] = order <= 0 ? distances[i] : other.distances[j];
      all.ids[size] = order <= 0 ? ids[i] : other.ids[j];
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return size == most
        ? all
        : new EnemyList(Arrays.copyOf(all.distances, size), Arrays.copyOf(all.ids, size));
  }

  private int compare(int i, EnemyList other, int j) {
    return distances[i] != other.distances[j]
        ? Double.compare(distances[i], other.distances[j])
        : Long.compare(ids[i], other.ids[j]);
  }

  /** The squared distance to the enemy of a rank from 1, or infinity if there are fewer. */
  public double radius(int rank) {
    return rank == 0 || ids.length < rank ? Double.POSITIVE_INFINITY : distances[rank - 1];
  }
}
