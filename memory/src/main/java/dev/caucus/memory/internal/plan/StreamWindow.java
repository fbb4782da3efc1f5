package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Admission;
import dev.caucus.memory.Sample;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.CommitMetadata;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The samples that a stream has been offered since its last commit.
 *
 * <p>They are seats in a draft of the classes, with their bytes on the heap, so that they can be
 * replayed and embedded as exemplars are. What is drawn at random depends on the seed and the
 * window's position alone, so a stream that resumes from a commit goes on as it would have.
 */
public abstract sealed class StreamWindow<T> implements AutoCloseable
    permits ElectedWindow, ReservoirWindow {
  /**
   * The commit that closes a window.
   *
   * @param unusable what the embedder failed on
   * @param thrown what the embedder threw first, if anything
   */
  public record Closing(
      NextCommit next,
      List<Admission> admitted,
      List<Unusable> unusable,
      @Nullable RuntimeException thrown) {}

  /**
   * A value that the embedder failed on.
   *
   * @param position empty for a stored exemplar
   */
  public record Unusable(long id, OptionalLong position, String description) {}

  final PinnedCommit base;
  final MemorySettings<T> settings;
  final StreamSettings<T> stream;
  final DraftClasses draft;
  // The positions of the samples that have been given an id, by that id.
  final SortedMap<Long, Long> positions = new TreeMap<>();
  int offered;

  private final long start;
  // It outlives the window, and keeps ids that have left until it is made anew.
  private final ChecksumIndex<Long> held;
  // Other threads read it through views.
  private final Map<Long, byte[]> pending = new ConcurrentHashMap<>();
  private final Set<Long> replaced = new HashSet<>();
  private long replacedBytes;
  private int removed;

  StreamWindow(
      PinnedCommit base,
      MemorySettings<T> settings,
      StreamSettings<T> stream,
      ChecksumIndex<Long> held) {
    this.base = base;
    this.settings = settings;
    this.stream = stream;
    this.held = held;
    start = positionIn(base.catalog());
    draft = new DraftClasses(base.catalog().classes(), settings.seed());
    if (held.size() == 0 || held.size() > 2L * draft.size() + stream.window()) {
      held.clear();
      for (Seat seat : draft.classes().seats()) {
        held.add(seat.label(), base.values().checksum(seat.id()), seat.id());
      }
    }
  }

  /** Opens a stream's first window. It takes over one pin of the commit. */
  public static <T> StreamWindow<T> first(
      PinnedCommit base, MemorySettings<T> settings, StreamSettings<T> stream) {
    return open(base, settings, stream, new ChecksumIndex<>());
  }

  /** Opens the window after this one, with one pin of the commit that closed it. */
  public StreamWindow<T> next(PinnedCommit committed) {
    return open(committed, settings, stream, held);
  }

  private static <T> StreamWindow<T> open(
      PinnedCommit base,
      MemorySettings<T> settings,
      StreamSettings<T> stream,
      ChecksumIndex<Long> held) {
    return stream.embedder() == null
        ? new ReservoirWindow<>(base, settings, stream, held)
        : new ElectedWindow<>(base, settings, stream, held);
  }

  public static long positionIn(Catalog catalog) {
    String text = catalog.metadata().getOrDefault(CommitMetadata.POSITION, "0");
    if (!text.matches("\\d{1,18}")) {
      throw new IllegalStateException(
          "the metadata %s is '%s', and must be a count or absent"
              .formatted(CommitMetadata.POSITION, text));
    }
    return Long.parseLong(text);
  }

  /** Hears that a call is about to offer so many samples. */
  public void expect(int samples) {}

  /** How many samples to offer before asking again; 0 if the window is full. */
  public abstract int room();

  public abstract void offer(Sample<T> sample);

  /** Works out the commit that closes the window. It can be tried again after a failure. */
  public abstract Closing plan(Map<String, String> metadata);

  public final boolean isDue() {
    return room() == 0 || replacedBytes > settings.heldBytes();
  }

  public final boolean isEmpty() {
    return offered == 0 && replaced.isEmpty() && removed == 0;
  }

  public final long position() {
    return start + offered;
  }

  /** Returns whether an exemplar or a waiting sample has the id. */
  public final boolean replace(long id, T value) {
    Seat seat = draft.classes().seats().find(id);
    if (seat == null) {
      return false;
    }
    byte[] bytes =
        EncodedSamples.encode(settings.codec(), value, () -> "the value for the id " + id);
    byte[] earlier = pending.put(id, bytes);
    if (id < base.catalog().nextId()) {
      replaced.add(id);
      replacedBytes += bytes.length - (earlier == null ? 0 : earlier.length);
    }
    held.add(seat.label(), Checksums.of(bytes), id);
    return true;
  }

  /** Returns whether an exemplar or a waiting sample had the id. */
  public final boolean remove(long id) {
    Seat seat = draft.classes().seats().find(id);
    if (seat != null) {
      drop(seat, draft.get(seat.label()).seats().indexOf(seat));
      removed++;
    }
    return seat != null;
  }

  /** The exemplars and the window together, with one pin that is the caller's. */
  public final PinnedCommit view() {
    return overlaid(draft.classes());
  }

  @Override
  public final void close() {
    base.close();
  }

  void drop(Seat seat, int rank) {
    draft.drop(seat.label(), rank);
  }

  final PinnedCommit overlaid(StoredClasses classes) {
    Catalog last = base.catalog();
    return base.overlaid(last.next(nextId(), last.budget(), last.metadata(), classes), pending);
  }

  final long nextId() {
    return base.catalog().nextId() + positions.size();
  }

  final byte[] encode(Sample<T> sample, long position) {
    return EncodedSamples.encode(
        settings.codec(), sample.value(), () -> describe(position, sample.label()));
  }

  static String describe(long position, int label) {
    return "the sample at position " + position + ", of class " + label;
  }

  /** Gives the sample that was offered last a seat for the caller to place, unless it is a copy. */
  final Optional<Seat> keep(int label, byte[] bytes) {
    int checksum = Checksums.of(bytes);
    if (held.candidates(label, checksum).anyMatch(id -> holds(id, bytes))) {
      return Optional.empty();
    }
    Seat seat = Seat.streamed(label, nextId());
    positions.put(seat.id(), position() - 1);
    pending.put(seat.id(), bytes);
    held.add(label, checksum, seat.id());
    return Optional.of(seat);
  }

  /** The commit that stores these classes. It does not tell of any fault. */
  final Closing closing(StoredClasses classes, long nextId, Map<String, String> entries) {
    Map<String, String> all = new HashMap<>(entries);
    all.put(CommitMetadata.POSITION, Long.toString(position()));
    Catalog last = base.catalog();
    Catalog catalog =
        last.next(
            nextId, last.budget(), CommitMetadata.update(last.metadata(), Set.of(), all), classes);
    List<Admission> admitted =
        positions.entrySet().stream()
            .filter(each -> classes.holds(each.getKey()))
            .map(each -> new Admission(each.getValue(), each.getKey()))
            .toList();
    NextCommit next =
        NextCommit.after(
            last.classes(),
            catalog,
            id -> Objects.requireNonNull(pending.get(id)),
            replaced,
            admitted.size() + replaced.size() + removed);
    return new Closing(next, admitted, List.of(), null);
  }

  final RandomGenerator generator() {
    return new SplittableRandom(new SplittableRandom(settings.seed()).nextLong() + start).split();
  }

  private boolean holds(long id, byte[] bytes) {
    Seat seat = draft.classes().seats().find(id);
    return seat != null
        && Arrays.equals(bytes, pending.containsKey(id) ? pending.get(id) : base.read(seat));
  }
}
