package dev.caucus.core.internal.review;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows in groups with the same features. A group has one vote, which its labels share. The
 * first of its rows with each label is the <em>voter</em> for all of those.
 */
public final class Copies {
  private final int[] voterOf;
  private final double[] shares;
  private final List<int[]> voters = new ArrayList<>();
  private final List<int[]> conflicting = new ArrayList<>();

  public Copies(PointSet points) {
    voterOf = new int[points.size()];
    shares = new double[points.size()];
    Comparator<Integer> byFeatures = (a, b) -> compare(points.features(a), points.features(b));
    Integer[] rows = IntStream.range(0, points.size()).boxed().toArray(Integer[]::new);
    Arrays.sort(rows, byFeatures.thenComparingInt(points::label));
    for (int from = 0, to = 1; from < rows.length; from = to++) {
      Workers.checkCancelled();
      while (to < rows.length && byFeatures.compare(rows[from], rows[to]) == 0) {
        to++;
      }
      addGroup(points, Arrays.stream(rows, from, to).mapToInt(row -> row).toArray());
    }
    voters.sort(Comparator.comparingInt(group -> group[0]));
    conflicting.sort(Comparator.comparingInt(group -> group[0]));
  }

  /** Unlike {@link Arrays#compare(float[], float[])}, it takes -0 for 0. */
  private static int compare(float[] a, float[] b) {
    for (int k = 0; k < a.length; k++) {
      if (a[k] != b[k]) {
        return Float.compare(a[k], b[k]);
      }
    }
    return 0;
  }

  private void addGroup(PointSet points, int[] byLabel) {
    int voter = byLabel[0];
    for (int row : byLabel) {
      voter = points.label(row) == points.label(voter) ? voter : row;
      voterOf[row] = voter;
      shares[voter] += 1.0 / byLabel.length;
    }
    Arrays.sort(byLabel);
    int[] own = IntStream.of(byLabel).filter(row -> voterOf[row] == row).toArray();
    voters.add(own);
    if (own.length > 1) {
      conflicting.add(byLabel);
    }
  }

  /** Each group's voters. Groups and voters ascend by row. */
  List<int[]> votersByGroup() {
    return voters;
  }

  public int voterOf(int row) {
    return voterOf[row];
  }

  /** A voter's part of its group's vote, and 0 for any other row. */
  double share(int row) {
    return shares[row];
  }

  /** All rows of each group that has several labels. */
  public List<int[]> conflicting() {
    return conflicting.stream().map(int[]::clone).toList();
  }
}
