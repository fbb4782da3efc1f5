package dev.caucus.core.internal.distributed;

import dev.caucus.core.Selector;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.Kernel;
import java.io.Serializable;

/**
 * Which ballots to search for, and how.
 *
 * @param enemyRank with {@code longestBallot}, a {@link Neighbourhood}
 * @param probes negative for exact ballots, and 0 to tune them on a sample
 * @param threads of one task
 */
public record SearchSettings(int enemyRank, int longestBallot, int probes, long seed, int threads)
    implements Serializable {
  /**
   * Takes ballots as a command line spells them, and refuses those that a selector would ignore.
   */
  public static SearchSettings of(
      Selector selector, String ballots, int probes, long seed, int threads) {
    Neighbourhood asked = Neighbourhood.parse(ballots);
    Neighbourhood kind = selector.ownBallots().map(CoreAccess.get().neighbourhood()).orElse(asked);
    if (!asked.equals(Neighbourhood.LOCAL_SET) && !asked.equals(kind)) {
      throw new IllegalArgumentException(selector + " counts " + kind + " ballots, and no others");
    }
    return new SearchSettings(kind.enemyRank(), kind.most(), probes, seed, threads);
  }

  public boolean isExactFor(int rows) {
    return probes < 0 || ivf().isExactFor(rows);
  }

  /** The kind of ballots, for people. */
  public String kind() {
    return new Neighbourhood(enemyRank, longestBallot).toString();
  }

  IvfSettings ivf() {
    return new IvfSettings(probes, seed);
  }

  Kernel kernel() {
    return CpuBackend.best().hostKernel();
  }

  Workers workers() {
    return Workers.silent(threads);
  }
}
