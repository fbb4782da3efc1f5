package dev.caucus.core;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Ballots straight from their definition. It shares no code with the real ones. */
public final class NaiveBallots {
  private NaiveBallots() {}

  public static int[][] of(Points points, boolean stopsAtEnemy, int most) {
    return IntStream.range(0, points.size())
        .mapToObj(voter -> ballot(points, voter, stopsAtEnemy, most))
        .toArray(int[][]::new);
  }

  private static int[] ballot(Points points, int voter, boolean stopsAtEnemy, int most) {
    double[] distances = new double[points.size()];
    double nearestEnemy = Double.POSITIVE_INFINITY;
    for (int other = 0; other < distances.length; other++) {
      distances[other] = distance(points.features(voter), points.features(other));
      if (stopsAtEnemy && points.label(other) != points.label(voter)) {
        nearestEnemy = Math.min(nearestEnemy, distances[other]);
      }
    }
    double radius = nearestEnemy;
    return IntStream.range(0, distances.length)
        .filter(other -> other != voter && points.label(other) == points.label(voter))
        .filter(other -> distances[other] < radius)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> distances[other]))
        .limit(most)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  static double distance(float[] a, float[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += ((double) a[k] - (double) b[k]) * ((double) a[k] - (double) b[k]);
    }
    return sum;
  }
}
