package dev.caucus.memory;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.disk.DiskSettings;
import dev.caucus.memory.internal.disk.FileOps;
import dev.caucus.memory.internal.disk.FolderStore;
import dev.caucus.memory.internal.disk.FolderValues;
import dev.caucus.memory.internal.heap.HeapStore;
import dev.caucus.memory.internal.plan.MemorySettings;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.Store;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The settings of an {@link ExemplarMemory}. A bad one is refused at once.
 *
 * <p>A stored memory remembers its codec's name, its budget and whether it normalises. The last two
 * can be left out when it is opened again, and must agree if they are given. The other settings
 * hold until the memory is closed.
 */
public final class MemoryBuilder<T> {
  private final Codec<T> codec;
  private @Nullable Budget budget;
  private @Nullable Boolean normalize;
  private Selector selector = Selectors.pacedPhragmen();
  private BallotKind ballotKind = BallotKind.localSet();
  private @Nullable DistanceBackend backend;
  private OptionalInt probes = OptionalInt.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private long seed;
  private Shrinking shrinking = Shrinking.TRIM;
  private boolean balanceArrivals;
  private int batchSize = 256;
  private ProgressListener progress = (stage, done, total) -> {};
  private DiskSettings disk = DiskSettings.DEFAULT;
  private long heldBytes = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  MemoryBuilder(Codec<T> codec) {
    this.codec = Objects.requireNonNull(codec, "codec");
  }

  /** Holds at most this many exemplars of all classes together. */
  public MemoryBuilder<T> capacity(int exemplars) {
    return budget(new Budget(exemplars, false));
  }

  /** Holds at most this many exemplars of each class. */
  public MemoryBuilder<T> perClass(int exemplars) {
    return budget(new Budget(exemplars, true));
  }

  /** Whether features are scaled to length 1, as in iCaRL. By default they are. */
  public MemoryBuilder<T> normalize(boolean normalize) {
    this.normalize = normalize;
    return this;
  }

  /**
   * The rule that elects; {@link Selectors#pacedPhragmen()} by default. Ties and empty seats go to
   * herding's choice. {@link Selectors#robustPhragmen()} is the better one, above all if labels can
   * be wrong.
   */
  public MemoryBuilder<T> selector(Selector selector) {
    this.selector = Objects.requireNonNull(selector, "selector");
    return this;
  }

  /** Whom a sample approves of; its local set by default. The robust order brings its own. */
  public MemoryBuilder<T> ballotKind(BallotKind ballotKind) {
    this.ballotKind = Objects.requireNonNull(ballotKind, "ballotKind");
    return this;
  }

  /**
   * Allows {@linkplain Election.Builder#approximate() approximate ballots}, for tasks of hundreds
   * of thousands of samples. Among fewer than 50,000, all pairs are still met. A commit that uses
   * them sets the metadata {@code caucus.ballots.approximate} to their measured accuracy, and logs
   * a warning if that is poor.
   */
  public MemoryBuilder<T> approximate() {
    probes = OptionalInt.of(0);
    return this;
  }

  /** The same with {@linkplain Election.Builder#approximate(int) a number of probes}. */
  public MemoryBuilder<T> approximate(int probes) {
    if (probes < 1) {
      throw new IllegalArgumentException("probes must be at least 1, not " + probes);
    }
    this.probes = OptionalInt.of(probes);
    return this;
  }

  /** What computes distances; {@link DistanceBackend#auto()} by default. */
  public MemoryBuilder<T> backend(DistanceBackend backend) {
    this.backend = Objects.requireNonNull(backend, "backend");
    return this;
  }

  /** The most threads that an election uses; one for each core by default. */
  public MemoryBuilder<T> threads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    this.threads = threads;
    return this;
  }

  /** The seed of selectors that draw, and of rounding a returning class's shares; 0 by default. */
  public MemoryBuilder<T> seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** How a class gives up seats; {@link Shrinking#TRIM} by default. */
  public MemoryBuilder<T> shrinking(Shrinking shrinking) {
    this.shrinking = Objects.requireNonNull(shrinking, "shrinking");
    return this;
  }

  /**
   * Whether each arrival of a class, such as a domain, gets as many of its seats as any other. By
   * default they get seats by their size. An arrival is the class's samples in one {@code add}. The
   * balance lasts through trimming and rebuilds by the stored voters, until the class returns
   * without this setting.
   */
  public MemoryBuilder<T> balanceArrivals(boolean balance) {
    balanceArrivals = balance;
    return this;
  }

  /** The most values that the embedder gets at once; 256 by default. */
  public MemoryBuilder<T> batchSize(int values) {
    if (values < 1) {
      throw new IllegalArgumentException("the batch size must be at least 1, but is " + values);
    }
    batchSize = values;
    return this;
  }

  /** Who hears how far embedding and elections have come. */
  public MemoryBuilder<T> progress(ProgressListener progress) {
    this.progress = Objects.requireNonNull(progress, "progress");
    return this;
  }

  /** Makes an empty memory that lasts until it is closed. It needs no JVM flags. */
  public ExemplarMemory<T> onHeap() {
    Store store = new HeapStore();
    return new ExemplarMemory<>(
        settings(), disk, store, store.commit(NextCommit.first(emptyCatalog(), id -> new byte[0])));
  }

  /**
   * Opens the memory in a folder as its only writer, and recovers from a crash if there was one. A
   * missing or empty folder becomes a new memory.
   *
   * @throws StorageException if that is refused; no file is then overwritten
   */
  public ExemplarMemory<T> open(Path folder) {
    FolderStore.Opened opened =
        FolderStore.open(folder, disk, this::emptyCatalog, found -> check(folder, found));
    return new ExemplarMemory<>(settings(), disk, opened.store(), opened.pinned());
  }

  /**
   * Opens a folder's last commit for reading, even if the memory is damaged or a writer has it
   * open. This writes nothing, takes no lock and needs no JVM flags.
   *
   * @throws StorageException if there is no memory, or both copies of its manifest are lost
   */
  public MemoryView<T> openReadOnly(Path folder) {
    return new MemoryView<>(
        settings(), disk, FolderValues.openReadOnly(folder, found -> check(folder, found)));
  }

  /** Lets tests grow a store with little data. */
  MemoryBuilder<T> segmentBytes(int bytes) {
    disk = new DiskSettings(disk.ops(), bytes, disk.manifestBytes());
    return this;
  }

  /** Lets tests give a small manifest a base. */
  MemoryBuilder<T> manifestBytes(int bytes) {
    disk = new DiskSettings(disk.ops(), disk.segmentBytes(), bytes);
    return this;
  }

  /** Lets tests bring more samples than are held, with little data. */
  MemoryBuilder<T> heldBytes(long bytes) {
    heldBytes = bytes;
    return this;
  }

  /** Lets tests step in between the operations of a commit. */
  MemoryBuilder<T> fileOps(FileOps ops) {
    disk = new DiskSettings(ops, disk.segmentBytes(), disk.manifestBytes());
    return this;
  }

  private MemoryBuilder<T> budget(Budget budget) {
    if (this.budget != null && this.budget.perClass() != budget.perClass()) {
      throw new IllegalStateException("set either capacity or perClass, not both");
    }
    this.budget = budget;
    return this;
  }

  private MemorySettings<T> settings() {
    return new MemorySettings<>(
        codec,
        selector,
        ballotKind,
        backend,
        probes,
        threads,
        seed,
        shrinking,
        balanceArrivals,
        batchSize,
        heldBytes,
        progress);
  }

  private Catalog emptyCatalog() {
    if (budget == null) {
      throw new IllegalStateException("a new memory needs a budget: set capacity or perClass");
    }
    return Catalog.empty(codec.name(), !Boolean.FALSE.equals(normalize), budget);
  }

  private void check(Path folder, Catalog found) {
    String problem = null;
    boolean fitsAny = codec.equals(Codec.bytes()) || found.codec().equals(Catalog.UNDECIDED_CODEC);
    if (!fitsAny && !codec.name().equals(found.codec())) {
      problem =
          "was written with the codec '%s', not '%s'; open it with that one, or with Codec.bytes()"
              .formatted(found.codec(), codec.name());
    } else if (budget != null && !budget.equals(found.budget())) {
      problem =
          "has a budget of %s, not %s; open it without a budget, and then change the budget"
              .formatted(found.budget(), budget);
    } else if (normalize != null && normalize != found.normalized()) {
      problem = "was made with normalize(%s), which cannot change".formatted(found.normalized());
    }
    if (problem != null) {
      throw new StorageException(Reason.OTHER_SETTINGS, "the memory in " + folder + " " + problem);
    }
  }
}
