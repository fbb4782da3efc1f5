package dev.caucus.demo.stats;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/**
 * How methods rank over several data sets, and Friedman's test of whether they differ at all.
 *
 * <p>Rank 1 is the highest score, and tied methods share the mean of their places. Such ranks are
 * multiples of a half, so their totals are exact and equal gaps compare as equal.
 */
public final class Ranks {
  /** The significance level of all tests. */
  public static final double ALPHA = 0.05;

  private final double[] totals;
  private final int dataSets;

  /** Ranks {@code scores[dataSet][method]}, of at least one data set. */
  public Ranks(double[][] scores) {
    dataSets = scores.length;
    totals = new double[scores[0].length];
    for (double[] row : scores) {
      for (int method = 0; method < totals.length; method++) {
        double own = row[method];
        long better = Arrays.stream(row).filter(score -> score > own).count();
        long tied = Arrays.stream(row).filter(score -> score == own).count();
        totals[method] += (double) better + (tied + 1) / 2.0;
      }
    }
  }

  int methods() {
    return totals.length;
  }

  public double average(int method) {
    return totals[method] / dataSets;
  }

  /**
   * Friedman's statistic, without a correction for ties. If all methods are alike, it is close to
   * chi-squared with one degree of freedom fewer than there are methods.
   */
  public double friedman() {
    double k = methods();
    double expected = dataSets * (k + 1) / 2;
    double squares = Arrays.stream(totals).map(sum -> (sum - expected) * (sum - expected)).sum();
    return 12 * squares / (dataSets * k * (k + 1));
  }

  /** The p-value of Friedman's test of at least two methods. */
  public double friedmanP() {
    // The chi-squared tail itself: one minus the distribution function would round to 0.
    return Gamma.regularizedGammaQ((methods() - 1) / 2.0, friedman() / 2);
  }

  public boolean methodsDiffer() {
    return friedmanP() <= ALPHA;
  }

  double total(int method) {
    return totals[method];
  }

  /** The standard score of a gap between two methods' totals. */
  double z(double gap) {
    double k = methods();
    return gap / dataSets / Math.sqrt(k * (k + 1) / (6 * dataSets));
  }
}
