package dev.caucus.core.internal.review;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Each row's neighbours vote for their own labels. In later rounds, doubted ones count less. */
public final class NeighbourVote {
  private static final int ROUNDS = 3;
  private static final double SHARPNESS = 4;

  private final double[] support;
  private final int[] leader;

  public NeighbourVote(PointSet points, int[][] neighbours, Workers workers) {
    support = new double[points.size()];
    leader = new int[points.size()];
    Arrays.fill(support, 1);
    double[][] weights = new double[points.size()][];
    workers.forEach(points.size(), row -> weights[row] = weigh(points, row, neighbours[row]));
    for (int round = 0; round < ROUNDS; round++) {
      double[] before = support.clone();
      workers.forEach(
          points.size(),
          row -> {
            Map<Integer, Double> votes = new TreeMap<>();
            for (int i = 0; i < neighbours[row].length; i++) {
              int voter = neighbours[row][i];
              double trust = before[voter] * before[voter] + 0.02;
              votes.merge(points.label(voter), weights[row][i] * trust, Double::sum);
            }
            double own = votes.getOrDefault(points.label(row), 0.0);
            var best =
                votes.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .filter(other -> other.getValue() > own);
            leader[row] = best.map(Map.Entry::getKey).orElse(points.label(row));
            support[row] = best.map(other -> own / other.getValue()).orElse(1.0);
          });
    }
  }

  private static double[] weigh(PointSet points, int row, int[] neighbours) {
    double[] distances =
        Arrays.stream(neighbours)
            .mapToDouble(other -> points.squaredDistance(row, other))
            .toArray();
    double farthest = Arrays.stream(distances).reduce(Double.MIN_NORMAL, Math::max);
    return Arrays.stream(distances)
        .map(distance -> StrictMath.exp(-SHARPNESS * distance / farthest))
        .toArray();
  }

  public double support(int row) {
    return support[row];
  }

  public int leader(int row) {
    return leader[row];
  }
}
