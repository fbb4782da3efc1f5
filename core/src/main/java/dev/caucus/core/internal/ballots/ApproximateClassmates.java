package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Approximation.Draw;
import dev.caucus.core.internal.cells.Block;
import dev.caucus.core.internal.cells.BlockSearch;
import dev.caucus.core.internal.cells.BlockSearch.Pairs;
import dev.caucus.core.internal.cells.CellSearch;
import dev.caucus.core.internal.cells.Cells;
import dev.caucus.core.internal.cells.Draws;
import dev.caucus.core.internal.cells.NearestLists;
import dev.caucus.core.internal.cells.ProbeTrial;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects ballots within given radii, in time and memory that are not quadratic in a class. Small
 * classes meet all their pairs. A large one gets cells of its own, and its ballots are cut short. A
 * class's ballots depend on its own rows and radii alone.
 */
public final class ApproximateClassmates {
  private static final int TRIAL_ROWS = 512;

  /** So many rows of small classes are packed at a time. */
  private static final int ROWS_AT_ONCE = 1 << 15;

  private final ClassLayout layout;
  private final IntToDoubleFunction radius;
  private final Map<Integer, Double> trueRadii;
  private final int most;
  private final Approximation settings;
  private final TileBackend backend;
  private final Workers workers;
  private @Nullable NearestLists lists;
  private SampleCheck check = SampleCheck.NONE;

  /**
   * Takes the squared radii by position.
   *
   * @param trueRadii of the voters to check
   */
  public ApproximateClassmates(
      ClassLayout layout,
      IntToDoubleFunction radius,
      Map<Integer, Double> trueRadii,
      int most,
      Approximation settings,
      TileBackend backend,
      Workers workers) {
    this.layout = layout;
    this.radius = radius;
    this.trueRadii = trueRadii;
    this.most = most;
    this.settings = settings;
    this.backend = backend;
    this.workers = workers;
  }

  /** Returns the approvals of each voting run. */
  public Approvals[] collect() {
    Approvals[] byRun = new Approvals[layout.votingRuns()];
    LongConsumer progress = workers.stage("Collecting approximate ballots", layout.voters());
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

  public SampleCheck check() {
    return check;
  }

  private Approvals[] amongAllPairs(int fromRun, int toRun, int longest) {
    int start = layout.runStarts()[fromRun];
    ClassLayout part = layout.runs(fromRun, toRun);
    double[] radii = IntStream.range(start, start + part.size()).mapToDouble(radius).toArray();
    Approvals[] byRun = ExactBallotSearch.within(part, radii, longest, backend, workers.silent());
    for (int voter : checkedIn(start, part.size())) {
      int first = part.startOfRunAt(voter);
      IndexSet ballot = byRun[part.runOf()[voter]].byVoter()[voter - first];
      int[] found = new int[ballot.size()];
      ballot.copyTo(found);
      // They are exact for their radius, which is never less than the true one.
      checkBallot(start + voter, found, found, longest < most);
    }
    return byRun;
  }

  private Approvals ofLarge(int run) {
    int longest = Math.min(most, settings.longestBallot());
    Approvals approvals = inCells(run).orElseGet(() -> amongAllPairs(run, run + 1, longest)[0]);
    long full = Stream.of(approvals.byVoter()).filter(ballot -> ballot.size() == longest).count();
    check = check.plus(new SampleCheck(0, 0, 0, 0, longest < most ? full : 0));
    return approvals;
  }

  /** Empty if cells would save nothing. */
  private Optional<Approvals> inCells(int run) {
    if (settings.probes() >= Cells.countFor(layout.runSize(run))) {
      return Optional.empty();
    }
    Workers silent = workers.silent();
    Kernel kernel = backend.hostKernel();
    int start = layout.runStarts()[run];
    float[][] rows = layout.runs(run, run + 1).rows();
    int[] all = IntStream.range(0, rows.length).toArray();
    NearestLists nearest = lists();
    int[] oneClass = new int[rows.length];
    BlockSearch search =
        new BlockSearch(
            rows, layout.magnitude(), oneClass, oneClass, all, nearest, backend, silent);
    int[] tried =
        Draws.distinct(
            settings.probes() == 0 ? TRIAL_ROWS : 0, rows.length, settings.seedFor(Draw.TRIAL));
    int[] checked = checkedIn(start, rows.length);
    int[] sample =
        IntStream.concat(IntStream.of(tried), IntStream.of(checked)).sorted().distinct().toArray();
    search.start(
        Pairs.ALL,
        voter -> Arrays.binarySearch(sample, voter) < 0 ? 0 : radius.applyAsDouble(start + voter));
    search.search(List.of(Block.of(all, sample)), visits -> {});
    int[][] truths = IntStream.of(checked).mapToObj(nearest::of).toArray(int[][]::new);
    ProbeTrial trial = new ProbeTrial();
    IntStream.of(tried)
        .forEach(
            voter ->
                IntStream.of(nearest.of(voter))
                    .forEach(other -> trial.want(rows[voter], rows[other])));

    int[] training = Cells.trainingRows(rows.length, settings.seedFor(Draw.CENTRES));
    Cells cells =
        Cells.fit(
            IntStream.of(training).mapToObj(row -> rows[row]).toArray(float[][]::new),
            Cells.countFor(rows.length),
            kernel,
            silent);
    int probes =
        settings.probes() == 0 ? trial.probesIn(cells, 1, kernel, silent) : settings.probes();
    if (probes >= cells.count()) {
      return Optional.empty();
    }
    search.start(Pairs.ALL, voter -> radius.applyAsDouble(start + voter));
    new CellSearch(cells, rows, kernel, silent).run(search, probes, "");
    int[][] ballots = IntStream.of(all).mapToObj(nearest::of).toArray(int[][]::new);
    for (int i = 0; i < checked.length; i++) {
      checkBallot(
          start + checked[i], ballots[checked[i]], truths[i], most > settings.longestBallot());
    }
    return Optional.of(Approvals.of(rows.length, ballots));
  }

  /** One set of lists serves all large classes, as each would be tens of megabytes of garbage. */
  private NearestLists lists() {
    if (lists == null) {
      int largest =
          IntStream.range(0, layout.votingRuns()).map(layout::runSize).max().orElseThrow();
      lists = new NearestLists(largest, Math.min(most, settings.longestBallot()));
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
    check =
        check.plus(
            SampleCheck.of(found, truth, truthIsCut, radius.applyAsDouble(position) == trueRadius));
  }
}
