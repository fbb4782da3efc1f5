package dev.caucus.core;

import static java.util.Objects.requireNonNull;

import dev.caucus.core.internal.NoFeaturesException;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.baselines.Herding;
import dev.caucus.core.internal.baselines.Neighbours;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.distance.TileBackend;
import dev.caucus.core.internal.rules.RuleContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A vote among labelled points, in which each is both a voter and a candidate.
 *
 * <pre>{@code
 * Election election = Election.of(Points.of(features, labels));
 * int[] kept = election.electPerClass(Selectors.seqPhragmen(), 20).rows();
 * }</pre>
 *
 * <p>The ballots are computed when a selector first needs them, and then serve every later
 * selection. An election is thread-safe, and its results depend neither on the back end nor on the
 * number of threads. Interrupting the calling thread cancels the work with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Election {
  /** The election that a class's own was taken from, and the class's rows there. */
  private record Parent(Election whole, int[] rows) {}

  private final @Nullable Points points;
  private final Function<BallotKind, Ballots> ballots;
  // Null if the ballots were given, or are those of one class.
  private final @Nullable BallotCache cache;
  private final int[] votingClasses;
  private final ElectionSettings settings;
  private final @Nullable Parent parent;
  private final Map<Function<Election, int[]>, Lazy<int[]>> filtered = new ConcurrentHashMap<>();

  private Election(
      @Nullable Points points,
      Function<BallotKind, Ballots> ballots,
      @Nullable BallotCache cache,
      int[] votingClasses,
      ElectionSettings settings,
      @Nullable Parent parent) {
    this.points = points;
    this.ballots = ballots;
    this.cache = cache;
    this.votingClasses = votingClasses;
    this.settings = settings;
    this.parent = parent;
  }

  /** Returns an election among the points, with the defaults of {@link Builder}. */
  public static Election of(Points points) {
    return builder(points).build();
  }

  /**
   * Returns an election that has ballots and no features. Only voting rules and random selection
   * can run in it, and where herding would choose, the lowest candidate is taken.
   */
  public static Election of(Ballots ballots) {
    return of(ballots, 0);
  }

  /** As {@link #of(Ballots)}, with a seed for the selectors that draw at random. */
  public static Election of(Ballots ballots, long seed) {
    requireNonNull(ballots, "ballots");
    ElectionSettings settings =
        builder(Points.of(new float[0][], new int[0])).seed(seed).settings();
    return new Election(null, kind -> ballots, null, new int[0], settings, null);
  }

  /** Starts an election with other settings than the defaults. */
  public static Builder builder(Points points) {
    return new Builder(requireNonNull(points, "points"));
  }

  /**
   * Returns the candidates' features and labels.
   *
   * @throws IllegalStateException if the election was made from ballots alone
   */
  public Points points() {
    if (points == null) {
      throw new NoFeaturesException();
    }
    return points;
  }

  /**
   * Returns the ballots. The first call computes them, in time quadratic in the rows unless they
   * are approximate.
   */
  public Ballots ballots() {
    return ballots.apply(settings.kind());
  }

  /**
   * Returns the measured accuracy of each approximate search so far: one for each kind of ballots
   * that was needed, and those of the classic selectors. It is empty if all were exact.
   */
  public List<BallotAccuracy> accuracy() {
    return List.copyOf(settings.accuracy());
  }

  /** Returns the seed for selectors that draw at random. Each class's election has its own. */
  public long seed() {
    return settings.seed();
  }

  /**
   * Returns the election within one class. Its row i is {@code points().rowsOf(label)[i]} here. The
   * other classes remain its enemies, and no ballot is computed twice.
   *
   * @throws IllegalArgumentException if no voting class has the label
   * @throws IllegalStateException if there are several classes, and the ballots were given
   */
  public Election ofClass(int label) {
    int[] rows = points().rowsOf(label);
    if (Arrays.binarySearch(votingClasses, label) < 0) {
      throw new IllegalArgumentException("no voting class has the label " + label);
    }
    BallotCache split = cache;
    if (split == null) {
      if (rows.length < candidates()) {
        throw new IllegalStateException("given ballots cannot be split by class");
      }
      return this;
    }
    long seed = new SplittableRandom(new SplittableRandom(seed()).nextLong() + label).nextLong();
    return new Election(
        points().subset(rows),
        kind -> split.ofClass(label, kind),
        null,
        new int[] {label},
        settings.withSeed(seed),
        new Parent(this, rows));
  }

  /**
   * Holds one election over all rows, with the target size t = {@code seats}, which may exceed the
   * number of rows. The result is the selector's own: seats that it leaves empty stay empty.
   */
  public Selection elect(Selector selector, int seats) {
    return SelectorRunner.asSelected(this, selector, seats);
  }

  /**
   * Holds one election over all rows, and fills exactly {@code seats} seats, or as many as there
   * are candidates. SEJR and Equal Shares are completed by seq-Phragmén, and seats that are still
   * empty go to herding. If the selector keeps too many, herding chooses among those.
   */
  public Selection electExactly(Selector selector, int seats) {
    return SelectorRunner.exactly(this, selector, seats);
  }

  /**
   * Holds {@link #electExactly} in each voting class, and returns the winners class after class, by
   * ascending label.
   */
  public Selection electPerClass(Selector selector, int seats) {
    return SelectorRunner.perClass(this, votingClasses, selector, seats);
  }

  /** Audits each voting class, by label, as an election with as many seats as it has winners. */
  public SortedMap<Integer, Audit> auditByClass(int[] winners) {
    SelectorRunner.checkWinners(winners, points().size());
    boolean[] won = new boolean[candidates()];
    IntStream.of(winners).forEach(row -> won[row] = true);
    SortedMap<Integer, Audit> audits = new TreeMap<>();
    for (int label : votingClasses) {
      int[] rows = points().rowsOf(label);
      int[] local = IntStream.range(0, rows.length).filter(i -> won[rows[i]]).toArray();
      audits.put(label, Audit.of(ofClass(label).ballots(), local, local.length));
    }
    return Collections.unmodifiableSortedMap(audits);
  }

  /** Runs a filter once on the whole data set, and returns what it keeps of this election. */
  int[] keptBy(Function<Election, int[]> filter) {
    if (parent == null) {
      return filtered.computeIfAbsent(filter, key -> new Lazy<>(() -> key.apply(this))).get();
    }
    int[] rows = parent.rows();
    return IntStream.of(parent.whole().keptBy(filter))
        .map(row -> Arrays.binarySearch(rows, row))
        .filter(local -> local >= 0)
        .toArray();
  }

  /** Takes the kind of ballots that a rule brings, if any. Given ballots serve for every kind. */
  RuleContext ruleContext(Optional<BallotKind> own) {
    // A class's election is silent: the listener hears of classes, not of their seats.
    IntFunction<LongConsumer> progress =
        seats ->
            parent == null
                ? workers().stage("Selecting", Math.min(seats, candidates()))
                : filled -> {};
    Ballots counted = ballots.apply(own.orElse(settings.kind()));
    return new RuleContext(
        counted.profile(), this::newHerding, settings.ties() == Ties.HERDING, progress);
  }

  Herding newHerding() {
    return new Herding(
        points == null ? null : points.set(),
        candidates(),
        () -> settings.chosenBackend().hostKernel());
  }

  Neighbours neighbours() {
    return new Neighbours(points().set(), search(), workers());
  }

  BallotSearch search() {
    return settings.search();
  }

  int candidates() {
    return points == null ? ballots().candidates() : points.size();
  }

  Workers workers() {
    return settings.workers();
  }

  /** The settings of an election. Each method refuses a bad value at once. */
  public static final class Builder {
    private final Points points;
    private BallotKind kind = BallotKind.localSet();
    private @Nullable TileBackend backend;
    private @Nullable Ballots given;
    private @Nullable Points enemies;
    private Ties ties = Ties.LOWEST_ROW;
    private long seed;
    private Workers workers = Workers.onAllCores();
    private boolean pruning = true;
    // Negative for exact ballots, and 0 to let a trial choose.
    private int probes = -1;
    private int[] votingClasses;

    private Builder(Points points) {
      this.points = points;
      this.votingClasses = points.classes();
    }

    /** Sets whom a sample approves of. The default is its local set. */
    public Builder ballotKind(BallotKind kind) {
      this.kind = requireNonNull(kind, "kind");
      return this;
    }

    /** Sets where distances are screened. The default is {@link DistanceBackend#auto()}. */
    public Builder backend(DistanceBackend backend) {
      if (!(requireNonNull(backend, "backend") instanceof TileBackend tiled)) {
        throw new IllegalArgumentException(
            "not one of Caucus's back ends: " + backend.getClass().getName());
      }
      this.backend = tiled;
      return this;
    }

    /** Sets how voting rules break ties. The default is the lowest row. */
    public Builder ties(Ties ties) {
      this.ties = requireNonNull(ties, "ties");
      return this;
    }

    /** Sets the seed of the selectors that draw at random, and of the cells. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the number of threads. The default is one for each core. */
    public Builder threads(int threads) {
      if (threads < 1) {
        throw new IllegalArgumentException("threads must be at least 1, not " + threads);
      }
      workers = new Workers(threads, workers.listener());
      return this;
    }

    /**
     * Allows or forbids ruling pairs out by their principal components. It is allowed by default,
     * and used where a sample shows that it pays. The ballots are the same either way.
     */
    public Builder pruning(boolean allowed) {
      this.pruning = allowed;
      return this;
    }

    /**
     * Allows approximate ballots, for which a row looks only into the cells of space that are near
     * it. A trial on a sample chooses how many, so that about 96% of the neighbours are found.
     * Where that saves nothing, as among 10,000 rows or in noise, all pairs are met. In a class of
     * more than 10,000, a ballot keeps its 64 nearest candidates. The ballots depend on the points
     * and the seed alone, and {@link Election#accuracy()} tells how good they are.
     */
    public Builder approximate() {
      probes = 0;
      return this;
    }

    /** The same without a trial. More probes take longer, and find more. */
    public Builder approximate(int probes) {
      if (probes < 1) {
        throw new IllegalArgumentException("probes must be at least 1, not " + probes);
      }
      this.probes = probes;
      return this;
    }

    /** Sets who hears of the progress. */
    public Builder progress(ProgressListener listener) {
      workers = new Workers(workers.threads(), requireNonNull(listener, "listener"));
      return this;
    }

    /**
     * Lets only these classes vote. The others count as enemies, have empty ballots, and get no
     * election of their own. By default all vote.
     */
    public Builder votingClasses(int... labels) {
      for (int label : labels) {
        if (points.set().classIndex(label) < 0) {
          throw new IllegalArgumentException("no point has the label " + label);
        }
      }
      votingClasses = IntStream.of(labels).distinct().sorted().toArray();
      return this;
    }

    /**
     * Adds samples that neither vote nor stand, such as those kept from an earlier election. Each
     * ends the ballots of the other classes as any enemy does, and means nothing to its own class.
     * The {@linkplain ClassicSelectors classic selectors} do not see them.
     */
    public Builder enemies(Points enemies) {
      if (enemies.size() > 0 && points.size() > 0 && enemies.dimension() != points.dimension()) {
        throw new IllegalArgumentException(
            "the enemies have %s features, but the points have %s"
                .formatted(enemies.dimension(), points.dimension()));
      }
      this.enemies = enemies;
      return this;
    }

    /** Uses given ballots, of any voters, whose candidates are the points. None is computed. */
    public Builder ballots(Ballots ballots) {
      if (ballots.candidates() != points.size()) {
        throw new IllegalArgumentException(
            "the ballots have "
                + ballots.candidates()
                + " candidates, but there are "
                + points.size()
                + " points");
      }
      this.given = ballots;
      return this;
    }

    private ElectionSettings settings() {
      IvfSettings ivf = probes < 0 ? null : new IvfSettings(probes, seed);
      return new ElectionSettings(
          kind, ties, seed, workers, backend, pruning, ivf, new CopyOnWriteArrayList<>());
    }

    /** Returns the election. No distance is computed yet. */
    public Election build() {
      ElectionSettings settings = settings();
      Ballots fixed = given;
      if (fixed != null) {
        return new Election(points, any -> fixed, null, votingClasses, settings, null);
      }
      PointSet all = enemies == null ? points.set() : points.set().withEnemies(enemies.set());
      BallotCache cache = new BallotCache(all, votingClasses, settings.search());
      return new Election(points, cache::whole, cache, votingClasses, settings, null);
    }
  }
}
