package dev.caucus.core.internal.ballots;

import java.util.SplittableRandom;

/**
 * How ballots are approximated. Tests lower the sizes.
 *
 * @param probes how many cells a row looks into, or 0 to let a trial choose
 * @param smallSize up to so many rows, all pairs of a class are met and no ballot is cut short. If
 *     the trial is to choose, a whole data set of that size gets exact ballots.
 * @param longestBallot in a larger class
 */
public record IvfSettings(int probes, long seed, int smallSize, int longestBallot) {
  public IvfSettings(int probes, long seed) {
    this(probes, seed, 10_000, 64);
  }

  public boolean isExactFor(int rows) {
    return probes == 0 && rows <= smallSize;
  }

  public boolean isLarge(int classSize) {
    return classSize > smallSize;
  }

  /** Each purpose draws apart from the others. */
  public long seedFor(Draw purpose) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.offset).nextLong();
  }

  /** What rows are drawn for. The offsets are part of every seeded result. */
  public enum Draw {
    CENTRES(0),
    TRIAL(1),
    CHECK(2);

    private final int offset;

    Draw(int offset) {
      this.offset = offset;
    }
  }
}
