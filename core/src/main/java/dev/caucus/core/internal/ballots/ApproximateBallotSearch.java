package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds ballots in two steps, as the exact search does, but among the pairs that meet in cells:
 * first each voter's radius, and then its classmates within that. Every search is checked on a
 * sample, and reported.
 */
public record ApproximateBallotSearch(
    ExactBallotSearch exact, IvfSettings settings, Consumer<AccuracyReport> reports)
    implements BallotSearch {
  @Override
  public boolean isExact(PointSet points) {
    return settings.isExactFor(points.size());
  }

  @Override
  public List<Approvals> approvals(PointSet points, int[] voting, Neighbourhood neighbourhood) {
    if (isExact(points) || voting.length == 0) {
      return exact.approvals(points, voting, neighbourhood);
    }
    ClassLayout layout = ClassLayout.of(points, voting);
    double[] radii = new double[layout.voters()];
    Map<Integer, Double> trueRadii = new TreeMap<>();
    AccuracyReport ofEnemies = findRadii(points, layout, neighbourhood, radii, trueRadii);
    var classmates =
        new ApproximateClassmates(
            layout,
            position -> radii[position],
            trueRadii,
            neighbourhood.most(),
            settings,
            exact.backend(),
            exact.workers());
    Approvals[] byRun = classmates.collect();
    reports.accept(
        new AccuracyReport(
            ofEnemies.subject(),
            ofEnemies.probes(),
            ofEnemies.cells(),
            settings.longestBallot(),
            classmates.check()));
    return layout.byClass(byRun);
  }

  /** A method of its own, so that what it holds for each row is garbage before ballots are made. */
  private AccuracyReport findRadii(
      PointSet points,
      ClassLayout layout,
      Neighbourhood neighbourhood,
      double[] radii,
      Map<Integer, Double> trueRadii) {
    if (!neighbourhood.stopsAtEnemy() || !layout.hasEnemies()) {
      Arrays.fill(radii, Double.POSITIVE_INFINITY);
      noteAsTrue(radii, trueRadii);
      return report(neighbourhood.toString(), 0, 0, AccuracySample.NONE);
    }
    int cells = IvfIndex.cellsFor(points.size());
    if (settings.probes() < cells) {
      var enemies =
          new ApproximateEnemies(
              points,
              layout,
              neighbourhood.enemyRank(),
              settings,
              exact.backend(),
              exact.workers());
      if (enemies.run(neighbourhood.most())) {
        Arrays.setAll(radii, enemies::squaredRadius);
        trueRadii.putAll(enemies.trueRadii());
        return report(neighbourhood.toString(), enemies.probes(), cells, AccuracySample.NONE);
      }
    }
    System.arraycopy(exact.radii(layout, neighbourhood), 0, radii, 0, radii.length);
    noteAsTrue(radii, trueRadii);
    return report(neighbourhood.toString(), cells, cells, AccuracySample.NONE);
  }

  private void noteAsTrue(double[] radii, Map<Integer, Double> trueRadii) {
    IntStream.of(EnemyTrial.checkedRows(settings, radii.length))
        .forEach(voter -> trueRadii.put(voter, radii[voter]));
  }

  @Override
  public int[] nearestEnemies(PointSet points) {
    if (isExact(points) || points.classes().length < 2) {
      return exact.nearestEnemies(points);
    }
    var enemies =
        new ApproximateEnemies(
            points,
            ClassLayout.of(points, points.classes()),
            1,
            settings,
            exact.backend(),
            exact.workers());
    int cells = IvfIndex.cellsFor(points.size());
    if (!enemies.run(0)) {
      int all = enemies.trueRadii().size();
      reports.accept(
          report("nearest enemy", cells, cells, new AccuracySample(all, all, all, all, 0)));
      return exact.nearestEnemies(points);
    }
    int[] byRow = enemies.byRow();
    int right =
        (int)
            enemies.trueRadii().entrySet().stream()
                .filter(each -> enemies.squaredRadius(each.getKey()) == each.getValue())
                .count();
    reports.accept(
        report(
            "nearest enemy",
            enemies.probes(),
            cells,
            new AccuracySample(enemies.trueRadii().size(), right, right, right, 0)));
    return byRow;
  }

  private AccuracyReport report(String subject, int probes, int cells, AccuracySample check) {
    return new AccuracyReport(subject, probes, cells, settings.longestBallot(), check);
  }
}
