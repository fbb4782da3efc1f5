package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.ivf.BlockKnnSearch;
import dev.caucus.core.internal.ivf.BlockKnnSearch.Pairs;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.IvfSearch;
import dev.caucus.core.internal.ivf.KnnLists;
import dev.caucus.core.internal.ivf.PairBlock;
import dev.caucus.core.internal.ivf.ProbeTuner;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects ballots within given radii, in time and memory that are not quadratic in a class. Small
 * classes compare all their pairs. A large one gets an index of its own, and its ballots are cut
 * short. A class's ballots depend on its own rows and radii alone.
 */
public final class ApproximateClassmates {
  /** Squared radii by position, the true ones of the voters to check, and the probes they took. */
  public record Radii(double[] found, Map<Integer, Double> truth, int probes) {}

  private static final int TUNING_ROWS = 512;

  /** So many rows of small classes are packed at a time. */
  private static final int ROWS_AT_ONCE = 1 << 15;

  private final ClassLayout layout;
  private final double[] radii;
  private final Map<Integer, Double> trueRadii;
  private final int most;
  private final IvfSettings settings;
  private final Workers workers;
  // Its own stages would only confuse, so it reports none.
  private final ExactBallotSearch exact;
  private @Nullable KnnLists lists;
  private AccuracySample check = AccuracySample.NONE;

  public ApproximateClassmates(
      ClassLayout layout, Radii radii, int most, IvfSettings settings, ExactBallotSearch exact) {
    this.layout = layout;
    this.radii = radii.found();
    trueRadii = radii.truth();
    this.most = most;
    this.settings = settings;
    workers = exact.workers();
    this.exact = ExactBallotSearch.unpruned(exact.backend(), Workers.silent(workers.threads()));
  }

  /** Returns the approvals of each voting run. */
  public Profile[] collect() {
    Profile[] byRun = new Profile[layout.votingRuns()];
    LongConsumer progress =
        workers.stage("Finding approximate neighbours in each class", layout.voters());
    int[] starts = layout.runStarts();
    for (int from = 0, to = 1; from < byRun.length; from = to++) {
      if (settings.isLarge(layout.runSize(from))) {
        byRun[from] = ofLarge(from);
      } else {
        while (to < byRun.length
            && !settings.isLarge(layout.runSize(to))
            && starts[to + 1] - starts[from] <= ROWS_AT_ONCE) {
          to++;
        }
        System.arraycopy(amongAllPairs(from, to, most), 0, byRun, from, to - from);
      }
      progress.accept(starts[to] - starts[from]);
    }
    return byRun;
  }

  public AccuracySample check() {
    return check;
  }

  private Profile[] amongAllPairs(int fromRun, int toRun, int longest) {
    int start = layout.runStarts()[fromRun];
    ClassLayout part = layout.runs(fromRun, toRun);
    double[] own = Arrays.copyOfRange(radii, start, start + part.size());
    Profile[] byRun = exact.within(part, own, longest);
    for (int voter : checkedIn(start, part.size())) {
      int first = part.startOfRunAt(voter);
      int[] found = byRun[part.runOf()[voter]].approvedBy(voter - first);
      // They are exact for their radius, which is never less than the true one.
      checkBallot(start + voter, found, found, longest < most);
    }
    return byRun;
  }

  private Profile ofLarge(int run) {
    int longest = Math.min(most, settings.longestBallot());
    Profile approvals = throughIndex(run).orElseGet(() -> amongAllPairs(run, run + 1, longest)[0]);
    long full =
        IntStream.range(0, approvals.voters())
            .filter(v -> approvals.ballotSize(v) == longest)
            .count();
    check = check.plus(new AccuracySample(0, 0, 0, 0, longest < most ? full : 0));
    return approvals;
  }

  /** Empty if an index would save nothing. */
  private Optional<Profile> throughIndex(int run) {
    if (settings.probes() >= IvfIndex.cellsFor(layout.runSize(run))) {
      return Optional.empty();
    }
    Workers silent = exact.workers();
    Kernel kernel = exact.backend().hostKernel();
    int start = layout.runStarts()[run];
    ClassLayout own = layout.runs(run, run + 1);
    float[][] rows = own.rows();
    int[] all = IntStream.range(0, rows.length).toArray();
    KnnLists nearest = lists();

    BlockKnnSearch search = new BlockKnnSearch(own, nearest, exact.backend(), silent);
    int[] tuning = settings.tuningRows(TUNING_ROWS, rows.length);
    int[] checked = checkedIn(start, rows.length);
    int[] sample =
        IntStream.concat(IntStream.of(tuning), IntStream.of(checked)).sorted().distinct().toArray();
    search.start(
        Pairs.ALL, voter -> Arrays.binarySearch(sample, voter) < 0 ? 0 : radii[start + voter]);
    search.search(List.of(PairBlock.of(all, sample)), done -> {});
    int[][] truths = IntStream.of(checked).mapToObj(nearest::of).toArray(int[][]::new);
    ProbeTuner tuner = new ProbeTuner();
    for (int voter : tuning) {
      IntStream.of(nearest.of(voter)).forEach(other -> tuner.add(rows[voter], rows[other], true));
    }

    IntStream drawn = IntStream.of(settings.trainingRows(rows.length));
    float[][] training = drawn.mapToObj(row -> rows[row]).toArray(float[][]::new);
    IvfIndex cells = IvfIndex.train(training, IvfIndex.cellsFor(rows.length), kernel, silent);
    int probes =
        settings.probes() == 0 ? tuner.probesIn(cells, 1, kernel, silent) : settings.probes();
    if (probes >= cells.count()) {
      return Optional.empty();
    }
    search.start(Pairs.ALL, voter -> radii[start + voter]);
    new IvfSearch(cells, rows, kernel, silent).run(search, probes, "");
    int[][] ballots = IntStream.of(all).mapToObj(nearest::of).toArray(int[][]::new);
    for (int i = 0; i < checked.length; i++) {
      checkBallot(
          start + checked[i], ballots[checked[i]], truths[i], most > settings.longestBallot());
    }
    return Optional.of(Profile.of(rows.length, ballots));
  }

  /** One set of lists serves all large classes, as each would be tens of megabytes of garbage. */
  private KnnLists lists() {
    if (lists == null) {
      int largest =
          IntStream.range(0, layout.votingRuns()).map(layout::runSize).max().orElseThrow();
      lists = new KnnLists(largest, Math.min(most, settings.longestBallot()));
    }
    return lists;
  }

  private int[] checkedIn(int start, int size) {
    return trueRadii.keySet().stream()
        .mapToInt(position -> position - start)
        .filter(voter -> voter >= 0 && voter < size)
        .toArray();
  }

  /** Takes the true ballot for the radius that was found. */
  private void checkBallot(int position, int[] found, int[] withinFound, boolean cuts) {
    double trueRadius = Objects.requireNonNull(trueRadii.get(position));
    float[][] rows = layout.rows();
    int first = layout.startOfRunAt(position);
    int[] truth =
        IntStream.of(withinFound)
            .filter(
                other ->
                    ExactDistance.squaredDistance(rows[position], rows[first + other]) < trueRadius)
            .toArray();
    boolean truthIsCut = cuts && truth.length == settings.longestBallot();
    check = check.plus(AccuracySample.of(found, truth, truthIsCut, radii[position] == trueRadius));
  }
}
