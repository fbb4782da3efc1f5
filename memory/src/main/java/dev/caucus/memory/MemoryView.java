package dev.caucus.memory;

import dev.caucus.core.Audit;
import dev.caucus.core.Ballots;
import dev.caucus.memory.internal.disk.Backup;
import dev.caucus.memory.internal.disk.DiskSettings;
import dev.caucus.memory.internal.plan.Embeddings;
import dev.caucus.memory.internal.plan.MemorySettings;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reading side of a memory. Any number of threads may use it. Each call sees one commit, and
 * never waits for the next; use {@link #snapshot()} when several calls must see the same one.
 *
 * <p>Values and lists that it returns are the caller's own. A stored value that fails its checksum
 * is never returned: the call throws a {@link StorageException} with its class and rank.
 */
public sealed class MemoryView<T> implements AutoCloseable permits ExemplarMemory {
  private final MemorySettings<T> settings;
  private final DiskSettings disk;
  private final AtomicReference<@Nullable PinnedCommit> current;

  /** Takes over one pin of the commit. */
  MemoryView(MemorySettings<T> settings, DiskSettings disk, PinnedCommit pinned) {
    this.disk = disk;
    this.settings = settings;
    this.current = new AtomicReference<>(pinned);
  }

  /** The number of exemplars. */
  public final int size() {
    return catalog().size();
  }

  /** The number of exemplars of a class; 0 if it is unknown. */
  public final int size(int label) {
    StoredClass stored = catalog().classes().find(label);
    return stored == null ? 0 : stored.size();
  }

  /** The labels of the classes that have exemplars, in ascending order. */
  public final int[] classes() {
    return catalog().classes().all().stream()
        .filter(stored -> stored.size() > 0)
        .mapToInt(StoredClass::label)
        .toArray();
  }

  /**
   * The stored {@linkplain ExemplarMemory#labelOf names of the classes}, each at the index of its
   * label. The list is empty if the classes are plain numbers, and cannot be modified.
   */
  public final List<String> classNames() {
    return catalog().classNames();
  }

  /** How many samples each class has brought, including the classes that have no seat. */
  public final SortedMap<Integer, Long> samplesSeen() {
    SortedMap<Integer, Long> seen = new TreeMap<>();
    catalog().classes().all().forEach(stored -> seen.put(stored.label(), stored.seen()));
    return seen;
  }

  /** The limit on the number of exemplars. */
  public final Budget budget() {
    return catalog().budget();
  }

  /** The number of the last commit. A new memory is at 0. */
  public final long commitNumber() {
    return catalog().commit();
  }

  /** The name of the codec that the memory was made with. */
  public final String codecName() {
    return catalog().codec();
  }

  /** What commits have carried, with the latest value of each key. It cannot be modified. */
  public final SortedMap<String, String> metadata() {
    return catalog().metadata();
  }

  /** A class's exemplars in their order, so that the last is the first to be trimmed. */
  public final List<T> exemplars(int label) {
    return read(
        pinned -> {
          List<T> values = new ArrayList<>();
          for (Seat seat : pinned.catalog().classOf(label).seats()) {
            values.add(decode(pinned, seat));
          }
          return values;
        });
  }

  /** One exemplar, by its place in its class's order, from 0. */
  public final T exemplar(int label, int rank) {
    return read(pinned -> decode(pinned, pinned.catalog().seatOf(label, rank)));
  }

  /**
   * The ids of a class's exemplars, in their order. An exemplar keeps its id until it leaves,
   * whatever happens to its rank or its value, and no other exemplar of this memory ever gets it.
   */
  public final long[] ids(int label) {
    return catalog().classOf(label).seats().stream().mapToLong(Seat::id).toArray();
  }

  /** The exemplar with this id, unless it has left. */
  public final Optional<Sample<T>> find(long id) {
    return read(
        pinned -> pinned.find(id).map(seat -> new Sample<>(seat.label(), decode(pinned, seat))));
  }

  /** Returns a sampler, which draws with ids, from given classes, or in whole passes. */
  public final ExemplarSampler<T> sampler() {
    return new ExemplarSampler<>(this, null, false);
  }

  /** Draws {@code count} different exemplars, each as likely as any other; or all, if fewer. */
  public final List<Sample<T>> sample(int count, RandomGenerator random) {
    return new ArrayList<>(sampler().draw(count, random));
  }

  /**
   * Draws {@code count} different exemplars, or all if there are fewer, spread evenly over the
   * classes. Two classes' shares differ by one at most, unless one of them has run out.
   */
  public final List<Sample<T>> sampleBalanced(int count, RandomGenerator random) {
    return new ArrayList<>(sampler().balanced().draw(count, random));
  }

  /**
   * Embeds all exemplars with the current model, and returns a classifier for it.
   *
   * @throws IllegalStateException if there are no exemplars
   */
  public final NearestMean nearestMean(Embedder<T> embedder) {
    return read(
        pinned ->
            NearestMean.of(
                pinned.catalog().classes().all(),
                new Embeddings<>(pinned, settings, embedder),
                pinned.catalog().normalized()));
  }

  /**
   * Tells how many of a class's original voters its exemplars represent. A ballot counts as empty
   * if all that it approved of have left. Without the samples that left, EJR+ can seldom be
   * {@linkplain Audit#isConclusive decided}; to check a rebuild, audit it against the {@link
   * #ballots} from before.
   */
  public final Audit audit(int label) {
    StoredClass stored = catalog().classOf(label);
    return stored.size() < stored.seen() || stored.size() != stored.voters()
        ? Audit.ofWinners(stored.ballots())
        : Audit.of(stored.ballots(), IntStream.range(0, stored.size()).toArray(), stored.size());
  }

  /** A class's original ballots, cut down to its exemplars, whose ranks number the candidates. */
  public final Ballots ballots(int label) {
    return catalog().classOf(label).ballots();
  }

  /** Reads every byte, and reports all that is damaged. It changes nothing. */
  public final Integrity verify() {
    return read(PinnedCommit::verify);
  }

  /**
   * Writes the present commit into a new or empty folder, as a memory of its own, which is checked
   * and on disk when this returns. Commits may go on meanwhile, in this process or another. Other
   * files in the memory's folder are not copied. A memory on the heap needs for this what {@link
   * MemoryBuilder#open} needs.
   *
   * @return the number of the commit that was written
   * @throws StorageException if the folder is not vacant or cannot be written, or the memory is
   *     damaged
   */
  public final long backup(Path folder) {
    return read(
        pinned -> {
          Backup.write(pinned, folder, disk);
          return pinned.catalog().commit();
        });
  }

  /**
   * Returns a view that stays at the present commit. Close it: until then, it keeps the disk space
   * of exemplars that have since left.
   */
  public final MemoryView<T> snapshot() {
    return new MemoryView<>(settings, disk, pin());
  }

  /** Refuses further calls. Those that are under way finish, and snapshots stay open. */
  @Override
  public void close() {
    moveTo(null);
  }

  final MemorySettings<T> settings() {
    return settings;
  }

  final Catalog catalog() {
    return read(PinnedCommit::catalog);
  }

  final <R> R read(Function<PinnedCommit, R> reader) {
    try (PinnedCommit pinned = pin()) {
      return reader.apply(pinned);
    }
  }

  final void moveTo(@Nullable PinnedCommit next) {
    PinnedCommit previous = current.getAndSet(next);
    if (previous != null) {
      previous.close();
    }
  }

  final PinnedCommit pin() {
    while (true) {
      PinnedCommit pinned = current.get();
      if (pinned == null) {
        throw new IllegalStateException("the memory is closed");
      }
      // This fails only if a commit or a close has just replaced the commit.
      if (pinned.tryPin()) {
        return pinned;
      }
    }
  }

  final T decode(PinnedCommit pinned, Seat seat) {
    return settings.codec().decode(pinned.read(seat));
  }
}
