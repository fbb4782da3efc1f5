package dev.caucus.spark.internal;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.AccuracySample;
import dev.caucus.core.internal.ballots.Approvals;
import dev.caucus.core.internal.ballots.ApproximateClassmates;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.ClassLayout;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.List;
import java.util.Map;

/**
 * The back end of one class's election, whose radii the other tasks have found. It collects the
 * ballots within them as one machine does.
 */
final class KnownRadii implements TileBackend, BallotSearch {
  private final CpuBackend cpu = CpuBackend.best();
  private final double[] radii;
  private final Map<Integer, Double> trueRadii;
  private final boolean exact;
  private final SelectionSettings settings;
  private AccuracySample check = AccuracySample.NONE;

  /** Takes the squared radii by row, and the true ones of the rows to check. */
  KnownRadii(
      double[] radii, Map<Integer, Double> trueRadii, boolean exact, SelectionSettings settings) {
    this.radii = radii;
    this.trueRadii = trueRadii;
    this.exact = exact;
    this.settings = settings;
  }

  /**
   * The radii were found for the settings' kind of ballots, which therefore serves every method.
   */
  @Override
  public List<Approvals> approvals(PointSet points, int[] voting, Neighbourhood asked) {
    ClassLayout layout = ClassLayout.of(points, voting);
    if (exact) {
      return List.of(
          ExactBallotSearch.within(
              layout, radii, settings.longestBallot(), cpu, settings.workers()));
    }
    var classmates =
        new ApproximateClassmates(
            layout,
            row -> radii[row],
            trueRadii,
            settings.longestBallot(),
            settings.approximation(),
            cpu,
            settings.workers());
    List<Approvals> approvals = List.of(classmates.collect());
    check = classmates.check();
    return approvals;
  }

  AccuracySample check() {
    return check;
  }

  @Override
  public int[] nearestEnemies(PointSet points) {
    throw new UnsupportedOperationException("a class's own task does not hold its enemies");
  }

  @Override
  public boolean isExact(PointSet points) {
    return exact;
  }

  @Override
  public Tiles load(Sketch sketch, Workers workers) {
    return cpu.load(sketch, workers);
  }

  @Override
  public String description() {
    return cpu.description();
  }
}
