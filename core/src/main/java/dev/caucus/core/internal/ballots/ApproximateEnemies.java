package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.ApproximateClassmates.Radii;
import dev.caucus.core.internal.ballots.IvfPlan.Query;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.ivf.BlockKnnSearch;
import dev.caucus.core.internal.ivf.BlockKnnSearch.Pairs;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.IvfSearch;
import dev.caucus.core.internal.ivf.KnnLists;
import dev.caucus.core.internal.ivf.PairBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds each voter's nearest enemies through an IVF index, on one machine. An id is a row. */
final class ApproximateEnemies implements IvfPlan.Corpus {
  private final PointSet points;
  private final ClassLayout layout;
  private final IvfSettings settings;
  private final Kernel kernel;
  private final Workers workers;
  private final KnnLists lists;
  private final BlockKnnSearch search;
  private final int[] positionOfRow;
  private final int[] training;

  ApproximateEnemies(
      PointSet points,
      ClassLayout layout,
      int rank,
      IvfSettings settings,
      ExactBallotSearch exact) {
    this.points = points;
    this.layout = layout;
    this.settings = settings;
    workers = exact.workers();
    kernel = exact.backend().hostKernel();
    lists = new KnnLists(layout.size(), rank);
    search = new BlockKnnSearch(layout, lists, exact.backend(), workers);
    positionOfRow = new int[layout.size()];
    IntStream.range(0, layout.size()).forEach(at -> positionOfRow[layout.rowAt()[at]] = at);
    training = settings.trainingRows(points.size());
  }

  /**
   * Plans the search, and runs it unless the plan is to compare every pair.
   *
   * @param most the longest ballot, or 0 if the enemies themselves are wanted
   */
  Radii run(int most) {
    IvfPlan plan =
        IvfPlan.of(this, layout.size(), layout.voters(), most, settings, kernel, workers);
    if (plan.probes() < plan.index().count()) {
      search.start(
          most == 0 ? Pairs.ENEMIES : Pairs.ENEMY_DISTANCES,
          position -> position < layout.voters() ? Double.POSITIVE_INFINITY : 0);
      new IvfSearch(plan.index(), layout.rows(), kernel, workers)
          .run(search, plan.probes(), "Finding approximate neighbours");
    }
    Map<Integer, Double> truth = new TreeMap<>();
    plan.trueRadii().forEach((row, radius) -> truth.put(positionOfRow[row.intValue()], radius));
    double[] found = IntStream.range(0, layout.voters()).mapToDouble(lists::limit).toArray();
    return new Radii(found, truth, plan.probes());
  }

  /** Each row's nearest enemies, after a run. One that found too few there is compared with all. */
  int[][] byRow() {
    compareWithAll(
        IntStream.range(0, layout.size())
            .filter(at -> lists.limit(at) == Double.POSITIVE_INFINITY)
            .toArray());
    return IntStream.of(positionOfRow).mapToObj(lists::of).toArray(int[][]::new);
  }

  @Override
  public IvfIndex train() {
    return IvfIndex.train(trainingFeatures(), IvfIndex.cellsFor(points.size()), kernel, workers);
  }

  /** Voters are counted in the order of their rows, which no label can change. */
  @Override
  public List<Query> searchExactly(int[] voters) {
    int[] voting = IntStream.of(positionOfRow).filter(at -> at < layout.voters()).toArray();
    int[] positions =
        IntStream.of(voters).map(voter -> voting[voter]).sorted().distinct().toArray();
    search.start(
        Pairs.ENEMIES, at -> Arrays.binarySearch(positions, at) < 0 ? 0 : Double.POSITIVE_INFINITY);
    compareWithAll(positions);
    return IntStream.of(voters).mapToObj(voter -> queryAt(voting[voter])).toList();
  }

  private Query queryAt(int position) {
    int run = layout.runOf()[position];
    long[] enemies = IntStream.of(lists.of(position)).asLongStream().toArray();
    return new Query(
        layout.rowAt()[position],
        run,
        layout.runSize(run),
        layout.rows()[position],
        enemies,
        lists.distance(position, 0),
        lists.limit(position));
  }

  private void compareWithAll(int[] positions) {
    PairBlock all = PairBlock.of(IntStream.range(0, layout.size()).toArray(), positions);
    search.search(List.of(all), workers.stage("Searching some rows exactly", layout.size()));
  }

  @Override
  public float[][] features(long[] rows) {
    return LongStream.of(rows).mapToObj(row -> points.features((int) row)).toArray(float[][]::new);
  }

  /** Runs serve as labels, so that a row that is only an enemy is nobody's classmate. */
  @Override
  public long[][] countClassmates(List<Query> queries) {
    long[][] counts = new long[queries.size()][2];
    int[] places = IntStream.range(0, training.length).toArray();
    int[] runs = IntStream.of(training).map(row -> layout.runOf()[positionOfRow[row]]).toArray();
    IvfPlan.countClassmates(counts, queries, places, runs, trainingFeatures(), points.size());
    return counts;
  }

  private float[][] trainingFeatures() {
    return features(IntStream.of(training).asLongStream().toArray());
  }
}
