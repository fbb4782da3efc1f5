package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Greedy k-center: from a random start, always the sample farthest from the winners so far. */
public final class KCenter {
  private KCenter() {}

  public static int[] select(PointSet all, int seats, long seed) {
    return Apportionment.acrossClasses(all, seats, (points, k) -> farthestFirst(points, k, seed));
  }

  private static int[] farthestFirst(PointSet points, int k, long seed) {
    double[] nearestDistances = new double[points.size()];
    Arrays.fill(nearestDistances, Double.POSITIVE_INFINITY);
    int[] winners = new int[k];
    int next = new SplittableRandom(seed).nextInt(points.size());
    for (int seat = 0; seat < k; seat++) {
      Workers.checkCancelled();
      winners[seat] = next;
      nearestDistances[next] = -1;
      for (int row = 0; row < nearestDistances.length; row++) {
        nearestDistances[row] =
            Math.min(nearestDistances[row], points.squaredDistance(row, winners[seat]));
        if (nearestDistances[row] > nearestDistances[next]) {
          next = row;
        }
      }
    }
    return winners;
  }
}
