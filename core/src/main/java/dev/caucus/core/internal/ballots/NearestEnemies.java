package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.Sweep;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/**
 * Finds who each point's nearest enemy is. Ballots need only its distance, and the search for that
 * skips ties, so a second sweep meets every enemy at just that distance and takes the lowest row.
 */
final class NearestEnemies {
  static final int NONE = -1;

  private NearestEnemies() {}

  /** Takes a tight screening in which all classes vote, and the row at each of its positions. */
  static int[] find(Screening screening, int[] rowAt) {
    AtomicIntegerArray enemies =
        new AtomicIntegerArray(IntStream.of(rowAt).map(row -> NONE).toArray());
    double[] radii = EnemyRadii.squaredRadii(screening, 1);
    Sweep ties = screening.enemies(false);
    for (int i = 0; i < radii.length; i++) {
      ties.lowerLimit(i, screening.limitBelow(Math.nextUp(radii[i])));
    }
    Sweep.PairConsumer hits =
        (i, j, bound) -> {
          double distance = screening.exact(i, j);
          if (distance == radii[i]) {
            enemies.accumulateAndGet(rowAt[i], rowAt[j], NearestEnemies::lower);
          }
          if (distance == radii[j]) {
            enemies.accumulateAndGet(rowAt[j], rowAt[i], NearestEnemies::lower);
          }
        };
    screening.run("Naming nearest enemies", ties, () -> hits);
    return IntStream.range(0, rowAt.length).map(enemies::get).toArray();
  }

  private static int lower(int known, int found) {
    return known == NONE ? found : Math.min(known, found);
  }
}
