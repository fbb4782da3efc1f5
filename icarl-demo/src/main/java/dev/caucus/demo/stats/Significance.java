package dev.caucus.demo.stats;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Gamma;

/**
 * Friedman's test on one metric's ranks, and the pairwise test that follows if it finds a
 * difference.
 */
public record Significance(Ranks ranks, double friedmanP, BergmannHommel pairs) {
  public static final double ALPHA = 0.05;

  /** Tests at least two methods. */
  public static Significance of(Ranks ranks) {
    // The chi-squared tail itself: one minus the distribution function would round to 0.
    double p = Gamma.regularizedGammaQ((ranks.methods() - 1) / 2.0, ranks.friedman() / 2);
    NormalDistribution normal = new NormalDistribution();
    return new Significance(ranks, p, new BergmannHommel(ranks, normal::cumulativeProbability));
  }

  public boolean methodsDiffer() {
    return friedmanP <= ALPHA;
  }

  /** Positive if {@code a} is significantly better, negative if worse, and otherwise 0. */
  public int compare(int a, int b) {
    return methodsDiffer() ? pairs.compare(a, b, ALPHA) : 0;
  }
}
