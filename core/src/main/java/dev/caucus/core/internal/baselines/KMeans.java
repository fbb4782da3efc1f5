package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Lloyd's k-means from a k-means++ start, and then a distinct sample nearest each centre. */
public final class KMeans {
  private static final int MOST_ITERATIONS = 100;

  private KMeans() {}

  public static int[] select(PointSet all, int seats, long seed) {
    return Apportionment.acrossClasses(all, seats, (points, k) -> representatives(points, k, seed));
  }

  private static int[] representatives(PointSet points, int k, long seed) {
    float[][] centres = kMeansPlusPlus(points, k, new SplittableRandom(seed));
    int[] clusters = new int[points.size()];
    Arrays.fill(clusters, -1);
    for (int i = 0; i < MOST_ITERATIONS && assign(points, centres, clusters); i++) {
      recentre(points, centres, clusters);
    }
    float[][] samples = new float[points.size()][];
    Arrays.setAll(samples, points::features);
    boolean[] taken = new boolean[points.size()];
    int[] winners = new int[k];
    for (int c = 0; c < k; c++) {
      winners[c] = nearest(centres[c], samples, taken);
      taken[winners[c]] = true;
    }
    return winners;
  }

  /** Draws each centre with a chance in proportion to its squared distance from those before. */
  private static float[][] kMeansPlusPlus(PointSet points, int k, SplittableRandom random) {
    float[][] centres = new float[k][];
    double[] nearestDistances = new double[points.size()];
    Arrays.fill(nearestDistances, Double.POSITIVE_INFINITY);
    int next = random.nextInt(points.size());
    for (int c = 0; c < k; c++) {
      Workers.checkCancelled();
      centres[c] = points.features(next).clone();
      double total = 0;
      for (int row = 0; row < nearestDistances.length; row++) {
        nearestDistances[row] = Math.min(nearestDistances[row], points.squaredDistance(row, next));
        total += nearestDistances[row];
      }
      double draw = random.nextDouble() * total;
      for (next = 0; next < nearestDistances.length - 1 && draw >= nearestDistances[next]; next++) {
        draw -= nearestDistances[next];
      }
    }
    return centres;
  }

  /** Returns whether any sample changed its cluster. */
  private static boolean assign(PointSet points, float[][] centres, int[] clusters) {
    boolean[] none = new boolean[centres.length];
    boolean moved = false;
    for (int row = 0; row < clusters.length; row++) {
      int cluster = nearest(points.features(row), centres, none);
      moved |= cluster != clusters[row];
      clusters[row] = cluster;
    }
    return moved;
  }

  /** An empty cluster keeps its centre. */
  private static void recentre(PointSet points, float[][] centres, int[] clusters) {
    double[][] sums = new double[centres.length][points.dimension()];
    int[] sizes = new int[centres.length];
    for (int row = 0; row < clusters.length; row++) {
      float[] features = points.features(row);
      double[] sum = sums[clusters[row]];
      for (int k = 0; k < features.length; k++) {
        sum[k] += features[k];
      }
      sizes[clusters[row]]++;
    }
    for (int c = 0; c < centres.length; c++) {
      for (int k = 0; sizes[c] > 0 && k < centres[c].length; k++) {
        centres[c][k] = (float) (sums[c][k] / sizes[c]);
      }
    }
  }

  private static int nearest(float[] point, float[][] others, boolean[] excluded) {
    Workers.checkCancelled();
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < others.length; i++) {
      double distance = excluded[i] ? least : ExactDistance.squaredDistance(point, others[i]);
      if (distance < least) {
        nearest = i;
        least = distance;
      }
    }
    return nearest;
  }
}
