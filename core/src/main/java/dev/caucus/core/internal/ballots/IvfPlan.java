package dev.caucus.core.internal.ballots;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.ProbeTuner;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The index and the probes with which rows search for their enemies. It is made in the same way
 * from rows on one machine and from rows on a cluster, so both find the same enemies.
 *
 * <p>Where classes lie far apart, a ballot ends before any enemy, by being full or by holding the
 * whole class. Such enemies need not be found, and a few hundred training rows of each class tell
 * which those are.
 *
 * @param probes as many as there are cells if every pair is to be compared
 * @param trueRadii the squared radii of the voters that are checked, by id
 */
public record IvfPlan(IvfIndex index, int probes, Map<Long, Double> trueRadii) {
  private static final int TUNING_ROWS = 1024;
  private static final int SAMPLED_CLASSMATES = 500;
  private static final int FEWEST_CLASSMATES = 3;

  /**
   * A voter with its true nearest enemies.
   *
   * @param nearest the squared distance to the first of them
   * @param radius the squared distance to the one that ends its ballot
   */
  public record Query(
      long id,
      int label,
      int classSize,
      float[] features,
      long[] enemies,
      double nearest,
      double radius)
      implements Serializable {}

  /** The rows to be searched, wherever they are. */
  public interface Corpus {
    /** Trains an index on the {@linkplain IvfSettings#trainingRows training rows}. */
    IvfIndex train();

    /** Takes voters by their places among all voters. */
    List<Query> searchExactly(int[] voters);

    float[][] features(long[] ids);

    /** Adds up {@link IvfPlan#countClassmates} over the training rows. */
    long[][] countClassmates(List<Query> queries);
  }

  /**
   * Trains the index, and tunes the probes unless the settings give them.
   *
   * @param most the longest ballot, or 0 if every enemy is wanted for its own sake
   */
  public static IvfPlan of(
      Corpus corpus,
      int rows,
      int voters,
      int most,
      IvfSettings settings,
      Kernel kernel,
      Workers workers) {
    IvfIndex index = corpus.train();
    int[] tuning = settings.tuningRows(TUNING_ROWS, voters);
    IntStream checked = IntStream.of(settings.checkedRows(voters));
    List<Query> queries =
        corpus.searchExactly(IntStream.concat(IntStream.of(tuning), checked).toArray());
    int probes =
        settings.probes() > 0
            ? Math.min(settings.probes(), index.count())
            : tuner(corpus, queries.subList(0, tuning.length), most, settings)
                .probesIn(index, (double) voters / rows, kernel, workers);
    return new IvfPlan(
        index,
        probes,
        queries.stream().skip(tuning.length).collect(toMap(Query::id, Query::radius)));
  }

  private static ProbeTuner tuner(
      Corpus corpus, List<Query> queries, int most, IvfSettings settings) {
    long[][] counts = corpus.countClassmates(queries);
    long[] ids = queries.stream().flatMapToLong(query -> LongStream.of(query.enemies())).toArray();
    Iterator<float[]> enemies = List.of(corpus.features(ids)).iterator();
    ProbeTuner tuner = new ProbeTuner();
    for (int i = 0; i < queries.size(); i++) {
      Query query = queries.get(i);
      long sampled = counts[i][0];
      long nearer = counts[i][1];
      long longest = settings.longestIn(query.classSize(), most);
      boolean endsBefore = nearer == sampled || nearer * query.classSize() >= 2 * longest * sampled;
      boolean matters = most == 0 || nearer < FEWEST_CLASSMATES || !endsBefore;
      for (int rank = 0; rank < query.enemies().length; rank++) {
        tuner.add(query.features(), enemies.next(), matters);
      }
    }
    return tuner;
  }

  /**
   * Adds to two counts for each query: its sampled classmates among some training rows, and those
   * of them that are nearer than its nearest enemy.
   *
   * @param places of these rows in the draw, of whose first rows each class's sample consists
   * @param rows the size of the whole corpus
   */
  public static void countClassmates(
      long[][] counts,
      List<Query> queries,
      int[] places,
      int[] labels,
      float[][] features,
      int rows) {
    Map<Integer, List<Integer>> byLabel =
        IntStream.range(0, queries.size()).boxed().collect(groupingBy(i -> queries.get(i).label()));
    for (int row = 0; row < places.length; row++) {
      for (int i : byLabel.getOrDefault(labels[row], List.of())) {
        Query query = queries.get(i);
        if ((long) places[row] * query.classSize() < (long) SAMPLED_CLASSMATES * rows) {
          counts[i][0]++;
          double distance = ExactDistance.squaredDistance(query.features(), features[row]);
          counts[i][1] += distance < query.nearest() ? 1 : 0;
        }
      }
    }
  }
}
