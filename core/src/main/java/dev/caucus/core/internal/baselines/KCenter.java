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
    double[] gaps = new double[points.size()];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    int[] winners = new int[k];
    int next = new SplittableRandom(seed).nextInt(points.size());
    for (int seat = 0; seat < k; seat++) {
      Workers.checkCancelled();
      winners[seat] = next;
      gaps[next] = -1;
      for (int row = 0; row < gaps.length; row++) {
        gaps[row] = Math.min(gaps[row], points.squaredDistance(row, winners[seat]));
        if (gaps[row] > gaps[next]) {
          next = row;
        }
      }
    }
    return winners;
  }
}
