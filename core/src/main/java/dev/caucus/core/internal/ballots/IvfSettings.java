package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Sampling;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.util.SplittableRandom;

/**
 * How ballots are approximated, and which rows are drawn for it. Tests lower the sizes.
 *
 * @param probes how many cells a row scans, or 0 to tune that on a sample
 * @param smallSize up to so many rows, all pairs of a class are compared and no ballot is cut
 *     short. If the probes are to be tuned, a whole data set of that size gets exact ballots.
 * @param longestBallot in a larger class
 */
public record IvfSettings(int probes, long seed, int smallSize, int longestBallot) {
  private static final int TRAINING_ROWS_A_CELL = 32;
  private static final int CHECKED_ROWS = 512;

  public IvfSettings(int probes, long seed) {
    this(probes, seed, 10_000, 64);
  }

  public boolean isExactFor(int rows) {
    return probes == 0 && rows <= smallSize;
  }

  boolean isLarge(int classSize) {
    return classSize > smallSize;
  }

  /** The longest ballot in a class, where the kind allows so many. */
  int longestIn(int classSize, int most) {
    return isLarge(classSize) ? Math.min(most, longestBallot) : most;
  }

  /** The rows to train an index on, in the order to pass them in. */
  public int[] trainingRows(int rows) {
    return draw(0, TRAINING_ROWS_A_CELL * IvfIndex.cellsFor(rows), rows);
  }

  /** So many voters to tune the probes on, or none if those are given. */
  int[] tuningRows(int count, int voters) {
    return draw(1, probes == 0 ? count : 0, voters);
  }

  /** The voters whose ballots are checked. They are drawn apart, so tuning cannot flatter them. */
  public int[] checkedRows(int voters) {
    return draw(2, CHECKED_ROWS, voters);
  }

  /** Each purpose has a stream of its own, whose number is part of every seeded result. */
  private int[] draw(int stream, int count, int bound) {
    long own = new SplittableRandom(new SplittableRandom(seed).nextLong() + stream).nextLong();
    return Sampling.withoutReplacement(count, bound, own);
  }
}
