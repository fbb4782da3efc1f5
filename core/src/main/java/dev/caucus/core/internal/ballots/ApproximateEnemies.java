package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.IvfSettings.Draw;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.distance.TileBackend;
import dev.caucus.core.internal.ivf.BlockKnnSearch;
import dev.caucus.core.internal.ivf.BlockKnnSearch.Pairs;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.IvfSearch;
import dev.caucus.core.internal.ivf.KnnLists;
import dev.caucus.core.internal.ivf.PairBlock;
import dev.caucus.core.internal.ivf.ProbeTuner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds each voter's nearest enemies among the rows that it meets in the cells. */
final class ApproximateEnemies {
  private final PointSet points;
  private final ClassLayout layout;
  private final int[] rowAt;
  private final IvfSettings settings;
  private final Kernel kernel;
  private final Workers workers;
  private final KnnLists lists;
  private final BlockKnnSearch search;
  private final Map<Integer, Double> trueRadii = new TreeMap<>();
  private int probes;

  ApproximateEnemies(
      PointSet points,
      ClassLayout layout,
      int rank,
      IvfSettings settings,
      TileBackend backend,
      Workers workers) {
    this.points = points;
    this.layout = layout;
    this.settings = settings;
    this.workers = workers;
    kernel = backend.hostKernel();
    rowAt = layout.rowsIn(points);
    lists = new KnnLists(layout.size(), rank);
    search =
        new BlockKnnSearch(
            layout.rows(),
            layout.magnitude(),
            layout.runOf(),
            layout.labels(),
            rowAt,
            lists,
            backend,
            workers);
  }

  /**
   * Searches, unless cells would save nothing, and returns whether it did.
   *
   * @param most the longest ballot, or 0 if the enemies themselves are wanted
   */
  boolean run(int most) {
    int[] training = IvfIndex.trainingRows(points.size(), settings.seedFor(Draw.CENTRES));
    float[][] features = IntStream.of(training).mapToObj(points::features).toArray(float[][]::new);
    IvfIndex cells = IvfIndex.train(features, IvfIndex.cellsFor(points.size()), kernel, workers);

    int[] tried = positionsOf(EnemyTrial.trialRows(settings, layout.voters()));
    int[] checked = positionsOf(EnemyTrial.checkedRows(settings, layout.voters()));
    searchExactly(
        IntStream.concat(IntStream.of(tried), IntStream.of(checked)).sorted().distinct().toArray(),
        true);
    IntStream.of(checked).forEach(position -> trueRadii.put(position, lists.limit(position)));
    double voting = (double) layout.voters() / layout.size();
    probes = trial(tried, training, most).probesIn(cells, voting, kernel, workers);
    if (probes == ProbeTuner.ALL_CELLS) {
      return false;
    }

    search.start(
        most == 0 ? Pairs.ENEMIES : Pairs.ENEMY_DISTANCES,
        position -> position < layout.voters() ? Double.POSITIVE_INFINITY : 0);
    new IvfSearch(cells, layout.rows(), kernel, workers)
        .run(search, probes, "Finding near enemies");
    return true;
  }

  private EnemyTrial trial(int[] tried, int[] training, int most) {
    Map<Integer, List<float[]>> witnesses = new HashMap<>();
    for (int place = 0; place < training.length; place++) {
      int label = points.label(training[place]);
      if (training[place] < points.members()
          && EnemyTrial.isWitness(
              place, points.rowsByClass()[points.classIndex(label)].length, points.size())) {
        witnesses
            .computeIfAbsent(label, key -> new ArrayList<>())
            .add(points.features(training[place]));
      }
    }
    EnemyTrial trial = new EnemyTrial(settings, most);
    for (int position : tried) {
      float[] row = layout.rows()[position];
      List<float[]> own = witnesses.getOrDefault(points.label(rowAt[position]), List.of());
      trial.add(
          row,
          IntStream.of(lists.of(position)).mapToObj(points::features).toList(),
          layout.runSize(layout.runOf()[position]),
          own.size(),
          EnemyTrial.countInside(row, lists.distance(position, 0), own));
    }
    return trial;
  }

  /** Lets some ascending positions meet every enemy, afresh or on top of what they have met. */
  private void searchExactly(int[] positions, boolean afresh) {
    if (afresh) {
      search.start(
          Pairs.ENEMIES,
          position -> Arrays.binarySearch(positions, position) < 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    PairBlock all = PairBlock.of(IntStream.range(0, layout.size()).toArray(), positions);
    search.search(List.of(all), workers.stage("Searching some rows exactly", layout.size()));
  }

  /** Takes places among the voters in the order of their rows, which no label can change. */
  private int[] positionsOf(int[] places) {
    int[] positionOfRow = new int[rowAt.length];
    IntStream.range(0, rowAt.length).forEach(position -> positionOfRow[rowAt[position]] = position);
    int voters = 0;
    for (int position : positionOfRow) {
      positionOfRow[voters] = position;
      voters += position < layout.voters() ? 1 : 0;
    }
    return IntStream.of(places).map(place -> positionOfRow[place]).toArray();
  }

  /** Infinite for a voter that met too few enemies. */
  double squaredRadius(int position) {
    return lists.limit(position);
  }

  /** The true squared radii of the checked voters, by position. */
  Map<Integer, Double> trueRadii() {
    return trueRadii;
  }

  /** Each row's nearest enemy. One that has met none in the cells meets them all. */
  int[] byRow() {
    searchExactly(
        IntStream.range(0, rowAt.length)
            .filter(position -> lists.of(position).length == 0)
            .toArray(),
        false);
    int[] enemies = new int[rowAt.length];
    IntStream.range(0, rowAt.length)
        .forEach(position -> enemies[rowAt[position]] = lists.of(position)[0]);
    return enemies;
  }

  int probes() {
    return probes;
  }
}
