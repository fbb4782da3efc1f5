package dev.caucus.core;

import dev.caucus.core.internal.ballots.AccuracyReport;

/**
 * How one search for approximate ballots did, on a seeded sample of up to 512 voters whose true
 * ballots were computed too. A share near 95% is thus known to about 1 point. Immutable.
 */
public final class BallotAccuracy {
  private final AccuracyReport report;

  BallotAccuracy(AccuracyReport report) {
    this.report = report;
  }

  /** Returns the share of the sampled ballots that are exactly those of the definition. */
  public double exactShare() {
    return (double) report.check().exact() / report.check().sampled();
  }

  /**
   * Returns the share of the sample that found the enemy at which its ballot ends: the nearest, or
   * the tenth for tolerant ballots. It is 1 for ballots that ignore enemies.
   */
  public double enemyShare() {
    return (double) report.check().radiiRight() / report.check().sampled();
  }

  /** Returns how many of all ballots reached the limit of 64 that large classes have. */
  public long cutShort() {
    return report.check().cut();
  }

  /** Returns in how many cells each row looked for enemies, or 0 if none were looked for. */
  public int probes() {
    return report.probes();
  }

  /**
   * Returns whether more probes are called for. That is so if a ballot and the true one, cut short
   * alike, have less than 90% of their candidates in common on average.
   */
  public boolean isPoor() {
    return report.isPoor();
  }

  /** Returns all of this in one line. */
  @Override
  public String toString() {
    return report.toString();
  }
}
