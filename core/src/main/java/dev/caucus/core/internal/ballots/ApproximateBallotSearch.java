package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.ballots.ApproximateClassmates.Radii;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds ballots in two steps, as the exact search does, but through IVF indexes: first each voter's
 * radius, and then its classmates within that. Every search is checked on a sample, and reported.
 */
public record ApproximateBallotSearch(
    ExactBallotSearch exact, IvfSettings settings, Consumer<AccuracyReport> reports)
    implements BallotSearch {

  @Override
  public boolean isExact(PointSet points) {
    return settings.isExactFor(points.size());
  }

  @Override
  public List<Profile> approvals(PointSet points, int[] voting, Neighbourhood neighbourhood) {
    if (isExact(points) || voting.length == 0) {
      return exact.approvals(points, voting, neighbourhood);
    }
    ClassLayout layout = ClassLayout.of(points, voting);
    Radii radii = findRadii(points, layout, neighbourhood);
    var classmates =
        new ApproximateClassmates(layout, radii, neighbourhood.most(), settings, exact);
    List<Profile> approvals = Profile.byClass(layout, classmates.collect());
    report(neighbourhood.toString(), points, radii.probes(), classmates.check());
    return approvals;
  }

  /** A method of its own, so that what it holds for each row is garbage before ballots are made. */
  private Radii findRadii(PointSet points, ClassLayout layout, Neighbourhood neighbourhood) {
    if (!neighbourhood.stopsAtEnemy() || !layout.hasEnemies()) {
      return exactly(layout.infiniteRadii(), 0);
    }
    int cells = IvfIndex.cellsFor(points.size());
    int rank = neighbourhood.enemyRank();
    if (settings.probes() < cells) {

      Radii radii =
          new ApproximateEnemies(points, layout, rank, settings, exact).run(neighbourhood.most());
      if (radii.probes() < cells) {
        return radii;
      }
    }
    return exactly(exact.radii(layout, rank), cells);
  }

  private Radii exactly(double[] radii, int probes) {
    Map<Integer, Double> truth = new TreeMap<>();
    IntStream.of(settings.checkedRows(radii.length)).forEach(at -> truth.put(at, radii[at]));
    return new Radii(radii, truth, probes);
  }

  @Override
  public int[][] nearestEnemies(PointSet points, int k) {
    if (isExact(points) || points.classes().length < 2) {
      return exact.nearestEnemies(points, k);
    }
    ClassLayout layout = ClassLayout.of(points, points.classes());
    var enemies = new ApproximateEnemies(points, layout, k, settings, exact);
    Radii radii = enemies.run(0);
    boolean allPairs = radii.probes() == IvfIndex.cellsFor(points.size());
    int[][] byRow = allPairs ? exact.nearestEnemies(points, k) : enemies.byRow();
    AccuracySample sample = AccuracySample.NONE;
    for (Map.Entry<Integer, Double> truth : radii.truth().entrySet()) {
      int row = layout.rowAt()[truth.getKey()];
      long right =
          IntStream.of(byRow[row])
              .filter(enemy -> points.squaredDistance(row, enemy) <= truth.getValue())
              .count();
      int all = right == byRow[row].length ? 1 : 0;
      sample = sample.plus(new AccuracySample(1, all, (double) right / byRow[row].length, all, 0));
    }
    report(k == 1 ? "nearest of other classes" : "nearest " + k, points, radii.probes(), sample);
    return byRow;
  }

  private void report(String subject, PointSet points, int probes, AccuracySample sample) {
    int cells = IvfIndex.cellsFor(points.size());
    reports.accept(new AccuracyReport(subject, probes, cells, settings.longestBallot(), sample));
  }
}
