package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.IvfSettings.Draw;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.ProbeTuner;
import dev.caucus.core.internal.ivf.Sampling;
import java.util.List;

/**
 * Chooses how many cells rows probe for their enemies. Where classes lie far apart, a ballot ends
 * before any enemy, by being full or by holding the whole class. Such enemies need not be found,
 * and a few hundred witnesses of each class, from the rows that the cells are fitted on, tell which
 * those are.
 */
public final class EnemyTrial {
  private static final int TRIAL_ROWS = 1024;
  private static final int CHECKED_ROWS = 512;
  private static final int WITNESSES = 500;
  private static final int FEWEST_WITNESSES = 3;

  private final IvfSettings settings;
  private final int most;
  private final ProbeTuner trial = new ProbeTuner();

  /** Takes the longest ballot of the kind, or 0 if every enemy is wanted for its own sake. */
  public EnemyTrial(IvfSettings settings, int most) {
    this.settings = settings;
    this.most = most;
  }

  /** Whether the training row at this place in the draw is one of its class's witnesses. */
  public static boolean isWitness(int place, int classSize, int rows) {
    return (long) place * classSize < (long) WITNESSES * rows;
  }

  /** How many of a class's witnesses are nearer to a row than its nearest enemy. */
  public static int countInside(float[] row, double squaredRadius, List<float[]> witnesses) {
    return (int)
        witnesses.stream()
            .filter(each -> ExactDistance.squaredDistance(row, each) < squaredRadius)
            .count();
  }

  /** Which of so many voters take part in the trial. */
  public static int[] trialRows(IvfSettings settings, int voters) {
    return Sampling.withoutReplacement(
        settings.probes() == 0 ? TRIAL_ROWS : 0, voters, settings.seedFor(Draw.TRIAL));
  }

  /** Which are checked. They are drawn apart, so the trial cannot flatter the check. */
  public static int[] checkedRows(IvfSettings settings, int voters) {
    return Sampling.withoutReplacement(CHECKED_ROWS, voters, settings.seedFor(Draw.CHECK));
  }

  /** Adds a row of the trial, with its true nearest enemies in their order. */
  public void add(float[] row, List<float[]> enemies, int classSize, int witnesses, int inside) {
    long longest = settings.isLarge(classSize) ? Math.min(most, settings.longestBallot()) : most;
    boolean endsBefore =
        inside == witnesses || (long) inside * classSize >= 2 * longest * witnesses;
    for (float[] enemy : enemies) {
      if (most > 0 && inside >= FEWEST_WITNESSES && endsBefore) {
        trial.addIrrelevant();
      } else {
        trial.addNeighbour(row, enemy);
      }
    }
  }

  /**
   * The probes that were asked for or that the trial calls for, or {@link ProbeTuner#ALL_CELLS}.
   */
  public int probesIn(IvfIndex cells, double voting, Kernel kernel, Workers workers) {
    int probes =
        settings.probes() == 0 ? trial.probesIn(cells, voting, kernel, workers) : settings.probes();
    return probes >= cells.count() ? ProbeTuner.ALL_CELLS : probes;
  }
}
