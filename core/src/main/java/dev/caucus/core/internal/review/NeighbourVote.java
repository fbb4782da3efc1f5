package dev.caucus.core.internal.review;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A voter's nearest neighbours of any class vote for their own labels, and the nearer ones count
 * more. A copy may speak against a label, but never for it.
 */
public final class NeighbourVote {
  private static final int NEIGHBOURS = 20;

  /** A weight falls by e to this power over the squared distance to the farthest neighbour. */
  private static final double SHARPNESS = 6;

  /** Within this part of that squared distance, a neighbour is as good as a copy. */
  private static final double NEAR_COPY = 0.01;

  private final PointSet points;
  private final int[][] neighbours;
  private final float[][] weights;

  public NeighbourVote(PointSet points, Copies copies, BallotSearch search, Workers workers) {
    this.points = points;
    neighbours = new int[points.size()][];
    weights = new float[points.size()][];
    List<int[]> groups = copies.votersByGroup();
    float[][] features =
        groups.stream().map(group -> points.features(group[0])).toArray(float[][]::new);
    // If each group is a class of its own, its nearest enemies are its nearest neighbours.
    PointSet distinct = PointSet.of(features, IntStream.range(0, features.length).toArray());
    int[][] nearest = search.nearestEnemies(distinct, NEIGHBOURS);
    workers.forEach(
        groups.size(),
        group -> {
          int[] near =
              IntStream.concat(IntStream.of(group), IntStream.of(nearest[group]))
                  .flatMap(each -> IntStream.of(groups.get(each)))
                  .toArray();
          weigh(groups.get(group), near);
        });
  }

  /** Takes the voters of one group, and all who are near it, from those themselves outwards. */
  private void weigh(int[] voters, int[] near) {
    double[] distances =
        IntStream.of(near).mapToDouble(row -> points.squaredDistance(voters[0], row)).toArray();
    double farthest = Math.max(distances[near.length - 1], Double.MIN_NORMAL);
    double copy = NEAR_COPY * farthest;
    double nearest = Arrays.stream(distances).filter(each -> each > copy).findFirst().orElse(0);
    for (int voter : voters) {
      int[] ranks =
          IntStream.range(0, near.length)
              .filter(i -> distances[i] > copy || points.label(near[i]) != points.label(voter))
              .toArray();
      neighbours[voter] = IntStream.of(ranks).map(rank -> near[rank]).toArray();
      weights[voter] = new float[ranks.length];
      for (int i = 0; i < ranks.length; i++) {
        double beyond = Math.max(0, distances[ranks[i]] - nearest);
        weights[voter][i] = (float) StrictMath.exp(-SHARPNESS * beyond / farthest);
      }
    }
  }

  /** The nearest first. */
  public int[] neighbours(int voter) {
    return neighbours[voter].clone();
  }

  /** Each class's share of the votes on a voter, by class index. A row votes with its mass. */
  SortedMap<Integer, Double> shares(int voter, double[] masses) {
    SortedMap<Integer, Double> votes = new TreeMap<>();
    double sum = 0;
    for (int i = 0; i < neighbours[voter].length; i++) {
      int other = neighbours[voter][i];
      double vote = weights[voter][i] * masses[other];
      votes.merge(points.classIndex(points.label(other)), vote, Double::sum);
      sum += vote;
    }
    double total = sum;
    votes.replaceAll((index, vote) -> vote / total);
    return votes;
  }
}
