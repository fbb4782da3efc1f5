package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.ballots.Profile;

/**
 * The Local Set-based Smoother (Leyva, González and Pérez, 2015). It drops each row that is the
 * nearest enemy of more rows (harmfulness) than have it in their local set (usefulness).
 */
public final class Lssm {
  private Lssm() {}

  public static int[] select(Neighbours neighbours) {
    Profile sets = neighbours.localSets();
    int[] enemies = neighbours.nearestEnemies();
    int[] harmfulness = new int[enemies.length];
    for (int enemy : enemies) {
      if (enemy >= 0) {
        harmfulness[enemy]++;
      }
    }
    return neighbours.rowsWhere(
        row -> {
          // A row is in its own local set, unless an enemy lies in the same place.
          int own = neighbours.squaredDistanceToEnemy(row, enemies[row]) > 0 ? 1 : 0;
          return sets.supportersOf(row).length + own >= harmfulness[row];
        });
  }
}
