package dev.caucus.core.internal.distributed;

import static dev.caucus.core.internal.distributed.LabelledRow.featuresOf;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.caucus.core.Ballots;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.AccuracyReport;
import dev.caucus.core.internal.ballots.AccuracySample;
import dev.caucus.core.internal.ballots.ApproximateClassmates;
import dev.caucus.core.internal.ballots.ApproximateClassmates.Radii;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.ballots.IvfPlan;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a cluster compares, so that it finds the ballots that one machine would find.
 *
 * @param index null for exact ballots, and where no enemies are searched for
 * @param trueRadii the squared radii of the rows that are checked, by id
 */
public record SearchPlan(
    SearchSettings settings,
    int rows,
    @Nullable IvfIndex index,
    int probes,
    Map<Long, Double> trueRadii)
    implements Serializable {
  /** How one class's approximate ballots did on the rows that are checked. */
  public record ClassAccuracy(AccuracySample sample) implements Serializable {}

  public record ClassBallots(Ballots ballots, ClassAccuracy accuracy) {}

  /**
   * Plans the search. Only approximate ballots make that read the rows.
   *
   * @param idsAt gives the ids of some rows, by their places in the order of all ids
   */
  public static SearchPlan of(
      PartitionedRows all,
      Function<int[], long[]> idsAt,
      int[] classSizes,
      SearchSettings settings) {
    int rows = IntStream.of(classSizes).sum();
    IvfSettings ivf = settings.ivf();
    if (settings.isExactFor(rows)) {
      return new SearchPlan(settings, rows, null, 0, Map.of());
    }
    if (settings.enemyRank() == 0 || classSizes.length == 1) {
      Stream<Long> checked = LongStream.of(idsAt.apply(ivf.checkedRows(rows))).boxed();
      return new SearchPlan(
          settings,
          rows,
          null,
          0,
          checked.collect(toMap(id -> id, id -> Double.POSITIVE_INFINITY)));
    }
    long[] ids = idsAt.apply(ivf.trainingRows(rows));
    IvfPlan plan =
        all.withSample(
            ids,
            training -> {
              var corpus =
                  new PartitionedCorpus(all, training, ids.length, idsAt, classSizes, settings);
              int most = settings.longestBallot();
              return IvfPlan.of(
                  corpus, rows, rows, most, ivf, settings.kernel(), Workers.onAllCores());
            });
    return new SearchPlan(settings, rows, plan.index(), plan.probes(), plan.trueRadii());
  }

  public boolean comparesAllPairs() {
    return index == null || probes == index.count();
  }

  /** Each row's {@link #probes()} nearest cells, row after row. */
  public char[] probe(List<LabelledRow> some) {
    return requireNonNull(index)
        .probe(featuresOf(some), probes, settings.kernel(), settings.workers());
  }

  public float[][] centroids() {
    return requireNonNull(index).centroids();
  }

  /** How many of the training rows lie in each cell. */
  public int[] cellSizes() {
    return requireNonNull(index).sizes();
  }

  /** Collects the ballots of one class, whose ids ascend, within each row's squared radius. */
  public ClassBallots collect(List<LabelledRow> own, double[] radii) {
    ClassLayout layout = LabelledRow.layOut(own);
    var exact = ExactBallotSearch.unpruned(CpuBackend.best(), settings.workers());
    int most = settings.longestBallot();
    if (settings.isExactFor(rows)) {
      return ballots(exact.within(layout, radii, most), AccuracySample.NONE);
    }
    Map<Integer, Double> truth = new TreeMap<>();
    IntStream.range(0, radii.length)
        .filter(row -> trueRadii.containsKey(own.get(row).id()))
        .forEach(row -> truth.put(row, trueRadii.get(own.get(row).id())));
    var classmates =
        new ApproximateClassmates(
            layout, new Radii(radii, truth, probes), most, settings.ivf(), exact);
    return ballots(classmates.collect(), classmates.check());
  }

  private ClassBallots ballots(Profile[] ofOneClass, AccuracySample sample) {
    Ballots ballots = CoreAccess.get().ballots().apply(ofOneClass[0], !settings.isExactFor(rows));
    return new ClassBallots(ballots, new ClassAccuracy(sample));
  }

  /** The lines of a summary that tell how approximate ballots did, if those were asked for. */
  public List<String> describe(List<ClassAccuracy> classes) {
    if (settings.isExactFor(rows)) {
      return settings.probes() < 0 ? List.of() : List.of(SummaryText.TOO_FEW_FOR_CELLS);
    }
    AccuracySample sample =
        classes.stream()
            .map(ClassAccuracy::sample)
            .reduce(AccuracySample.NONE, AccuracySample::plus);
    int longest = settings.ivf().longestBallot();
    var report =
        new AccuracyReport(settings.kind(), probes, IvfIndex.cellsFor(rows), longest, sample);
    String line = "approximate, " + report;
    return report.isPoor() ? List.of(line, SummaryText.POOR_BALLOTS) : List.of(line);
  }
}
