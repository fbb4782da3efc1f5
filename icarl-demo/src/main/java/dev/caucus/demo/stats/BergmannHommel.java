package dev.caucus.demo.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The Bergmann-Hommel test of every pair of methods, exact and in polynomial time.
 *
 * <p>A pair's adjusted p-value is the largest (pairs within groups) x (least p-value among them),
 * over all partitions of the methods that put the pair in one group. A p-value falls as the gap
 * between two ranks grows, so it is enough to find, for each gap, the most pairs that a partition
 * can hold when no group is wider than that gap.
 *
 * <p>Take the pair itself out, and line the others up by rank. If two groups interleave, swapping
 * their members keeps both sizes and neither leaves its window, so some best partition cuts that
 * line into runs, one of which (perhaps empty) joins the pair. The best cuts before and after that
 * run come from dynamic programming. The pair must be taken out first: its group may well overlap a
 * larger one. For k methods this takes O(k^6) steps at worst and O(k^2) memory.
 */
public final class BergmannHommel {
  private final Ranks ranks;
  private final double[][] adjusted;

  public BergmannHommel(Ranks ranks) {
    this.ranks = ranks;
    int k = ranks.methods();
    int[] order =
        IntStream.range(0, k)
            .boxed()
            .sorted(Comparator.comparingDouble(ranks::total))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] line = Arrays.stream(order).mapToDouble(ranks::total).toArray();
    double[] gaps =
        Arrays.stream(line)
            .flatMap(low -> Arrays.stream(line).map(high -> Math.abs(high - low)))
            .distinct()
            .sorted()
            .toArray();
    NormalDistribution normal = new NormalDistribution();
    double[] p =
        Arrays.stream(gaps).map(gap -> 2 * normal.cumulativeProbability(-ranks.z(gap))).toArray();
    adjusted = new double[k][k];
    for (int a = 0; a < k; a++) {
      adjusted[order[a]][order[a]] = 1;
      for (int b = a + 1; b < k; b++) {
        double value = adjust(line, a, b, gaps, p);
        adjusted[order[a]][order[b]] = value;
        adjusted[order[b]][order[a]] = value;
      }
    }
  }

  /** The least significance level at which the test tells two methods apart. */
  public double adjustedP(int a, int b) {
    return adjusted[a][b];
  }

  /**
   * Positive if {@code a} ranks significantly better, negative if worse, and otherwise 0. No pair
   * differs unless Friedman's test finds that the methods do.
   */
  public int compare(int a, int b) {
    boolean differ = ranks.methodsDiffer() && adjusted[a][b] <= Ranks.ALPHA;
    return differ ? Double.compare(ranks.total(b), ranks.total(a)) : 0;
  }

  public Ranks ranks() {
    return ranks;
  }

  private static double adjust(double[] line, int a, int b, double[] gaps, double[] p) {
    double[] others =
        IntStream.range(0, line.length)
            .filter(i -> i != a && i != b)
            .mapToDouble(i -> line[i])
            .toArray();
    double best = 0;
    for (int g = Arrays.binarySearch(gaps, line[b] - line[a]);
        g < gaps.length && best < 1 && p[g] * pairs(line.length) > best;
        g++) {
      best = Math.max(best, p[g] * mostPairs(others, line[a], line[b], gaps[g]));
    }
    return Math.min(1, best);
  }

  /** The most pairs within groups of at most this width, one of which holds low and high. */
  private static int mostPairs(double[] others, double low, double high, double width) {
    int count = others.length;
    int[] before = new int[count + 1];
    for (int end = 1; end <= count; end++) {
      for (int start = end - 1; start >= 0 && others[end - 1] - others[start] <= width; start--) {
        before[end] = Math.max(before[end], before[start] + pairs(end - start));
      }
    }
    int[] after = new int[count + 1];
    int most = before[count] + pairs(2);
    for (int start = count - 1; start >= 0; start--) {
      for (int end = start + 1; end <= count && others[end - 1] - others[start] <= width; end++) {
        after[start] = Math.max(after[start], pairs(end - start) + after[end]);
        if (Math.max(high, others[end - 1]) - Math.min(low, others[start]) <= width) {
          most = Math.max(most, before[start] + pairs(end - start + 2) + after[end]);
        }
      }
    }
    return most;
  }

  private static int pairs(int size) {
    return size * (size - 1) / 2;
  }
}
