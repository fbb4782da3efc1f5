package dev.caucus.core;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Ballots straight from their definition. It shares no code with the real ones. */
public final class NaiveBallots {
  private NaiveBallots() {}

  public static int[][] of(Points points, boolean stopsAtEnemy, int most) {
    return withinEnemy(points, stopsAtEnemy ? 1 : Integer.MAX_VALUE, most);
  }

  /** The nearest classmates that are strictly nearer than the enemy of a rank, if there is one. */
  public static int[][] withinEnemy(Points points, int rank, int most) {
    return IntStream.range(0, points.size())
        .mapToObj(voter -> ballot(points, voter, rank, most))
        .toArray(int[][]::new);
  }

  private static int[] ballot(Points points, int voter, int rank, int most) {
    double[] distances = new double[points.size()];
    Arrays.setAll(distances, other -> distance(points.features(voter), points.features(other)));
    double radius =
        IntStream.range(0, distances.length)
            .filter(other -> points.label(other) != points.label(voter))
            .mapToDouble(other -> distances[other])
            .sorted()
            .skip(rank - 1)
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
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
