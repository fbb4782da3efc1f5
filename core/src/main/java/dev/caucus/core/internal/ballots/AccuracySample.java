package dev.caucus.core.internal.ballots;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * How a seeded sample of approximate ballots compares with the definition. Samples add up.
 *
 * @param exact ballots that are the definition's
 * @param overlap the sum over the ballots of the share that each has in common with the true one,
 *     after that is cut short too
 * @param radiiRight voters whose enemy that ends the ballot is as near as the true one
 * @param cut how many of all ballots are as long as they may be, sampled or not
 */
public record AccuracySample(int sampled, int exact, double overlap, int radiiRight, long cut)
    implements Serializable {
  public static final AccuracySample NONE = new AccuracySample(0, 0, 0, 0, 0);

  /**
   * Checks one ballot.
   *
   * @param truthIsCut whether the true ballot may go on
   */
  static AccuracySample of(int[] found, int[] truth, boolean truthIsCut, boolean radiusRight) {
    long either = IntStream.concat(IntStream.of(found), IntStream.of(truth)).distinct().count();
    long both = found.length + truth.length - either;
    return new AccuracySample(
        1,
        both == either && !truthIsCut ? 1 : 0,
        either == 0 ? 1 : (double) both / either,
        radiusRight ? 1 : 0,
        0);
  }

  public AccuracySample plus(AccuracySample other) {
    return new AccuracySample(
        sampled + other.sampled,
        exact + other.exact,
        overlap + other.overlap,
        radiiRight + other.radiiRight,
        cut + other.cut);
  }
}
