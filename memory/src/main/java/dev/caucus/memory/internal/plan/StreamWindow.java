package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Embedder;
import dev.caucus.memory.Sample;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.CommitMetadata;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Sampler.Pick;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;

/**
 * The samples that a stream has been offered since its last commit.
 *
 * <p>They are seats in a draft of the catalog, with their bytes on the heap, so that they can be
 * replayed and embedded as exemplars are. An election needs every sample, and gets room for them
 * from the budget. A reservoir decides at once: only what it admits waits, in the place of an
 * exemplar that is to leave.
 *
 * <p>What is drawn at random depends on the seed and the window's position alone, so a stream that
 * resumes from a commit goes on as it would have.
 */
public final class StreamWindow<T> implements AutoCloseable {
  /** The metadata key of the number of samples that streams have offered. */
  public static final String POSITION = "caucus.stream.position";

  /** A reservoir commits after so many windows' worth of offers, however few it has admitted. */
  private static final int LONGEST_SPAN = 128;

  private final PinnedCommit base;
  private final MemorySettings<T> settings;
  private final StreamSettings<T> stream;
  private final long start;
  private final DraftCatalog draft;
  private final Reservoir reservoir;
  private final ExemplarIndex index;
  // Other threads read it through views.
  private final Map<Long, byte[]> pending = new ConcurrentHashMap<>();
  private final List<Pick> waiting = new ArrayList<>();
  private final List<Integer> labelsOfRepeats = new ArrayList<>();
  private final Set<Long> replaced = new HashSet<>();
  private long replacedBytes;
  private int offered;

  /** Takes over one pin of the commit. */
  public StreamWindow(PinnedCommit base, MemorySettings<T> settings, StreamSettings<T> stream) {
    this.base = base;
    this.settings = settings;
    this.stream = stream;
    start = positionIn(base.catalog());
    draft = new DraftCatalog(base.catalog());
    reservoir =
        new Reservoir(draft, base.catalog().budget().seats(), stream.balanced(), generator());
    index = new ExemplarIndex(base.catalog().classes().values(), base.values(), this::read);
  }

  public static long positionIn(Catalog catalog) {
    String text = catalog.metadata().getOrDefault(POSITION, "0");
    if (!text.matches("\\d{1,18}")) {
      throw new IllegalStateException(
          "the metadata " + POSITION + " is '" + text + "', and must be a count or absent");
    }
    return Long.parseLong(text);
  }

  public long position() {
    return start + offered;
  }

  public boolean isEmpty() {
    return offered == 0 && replaced.isEmpty();
  }

  /** How many samples to offer before asking again; 0 if the window is due. */
  public int room() {
    if (replacedBytes > settings.heldBytes()) {
      return 0;
    }
    if (stream.embedder() != null) {
      return stream.window() - offered;
    }
    boolean due =
        waiting.size() >= stream.window() || offered >= (long) LONGEST_SPAN * stream.window();
    return due ? 0 : stream.window();
  }

  /** Returns whether the sample changed what can be replayed. */
  public boolean offer(Sample<T> sample) {
    return stream.embedder() != null ? hold(sample) : decide(sample);
  }

  private boolean hold(Sample<T> sample) {
    byte[] bytes = encode(sample);
    int label = sample.label();
    if (offered++ == 0) {
      draft.shrinkTo(seatsBesideWindow());
    }
    draft.see(label);
    if (isHeld(label, bytes)) {
      labelsOfRepeats.add(label);
    } else {
      keep(label, bytes, draft.insert(label, draft.seats(label).size()));
    }
    return true;
  }

  private boolean decide(Sample<T> sample) {
    int label = sample.label();
    offered++;
    draft.see(label);
    if (!reservoir.admits(label, 1)) {
      return false;
    }
    byte[] bytes = encode(sample);
    if (isHeld(label, bytes)) {
      return false;
    }
    keep(label, bytes, reservoir.seat(label));
    return true;
  }

  /** Returns whether an exemplar or a waiting sample has the id. */
  public boolean replace(long id, T value) {
    Optional<Pick> found =
        base.find(id)
            .or(() -> waiting.stream().filter(pick -> pick.seat().id() == id).findAny())
            .filter(pick -> draft.seats(pick.label()).contains(pick.seat()));
    if (found.isEmpty()) {
      return false;
    }
    byte[] bytes = EncodedSamples.encode(settings.codec(), value, "the value for the id " + id);
    byte[] earlier = pending.put(id, bytes);
    if (id < base.catalog().nextId()) {
      replaced.add(id);
      replacedBytes += bytes.length - (earlier == null ? 0 : earlier.length);
    }
    index.add(found.get().label(), Checksums.of(bytes), found.get().seat());
    return true;
  }

  /** The exemplars and the window together, with one pin that is the caller's. */
  public PinnedCommit view() {
    return base.overlaid(draft.toCatalog(base.catalog().metadata()), pending);
  }

  /** Works out the commit that closes the window. It can be tried again after a failure. */
  public NextCommit plan(Map<String, String> entries) {
    Map<String, String> all = new HashMap<>(entries);
    all.put(POSITION, Long.toString(position()));
    SortedMap<String, String> metadata =
        CommitMetadata.update(base.catalog().metadata(), Set.of(), all);
    Embedder<T> embedder = stream.embedder();
    if (embedder == null || offered == 0) {
      return commitOf(draft.toCatalog(metadata), waiting.size());
    }
    DraftCatalog next = new DraftCatalog(base.catalog(), draft.nextId());
    next.shrinkTo(seatsBesideWindow());
    Collection<StoredClass> stored = next.toCatalog(metadata).classes().values();
    labelsOfRepeats.forEach(next::see);
    WindowElection election = new WindowElection(waiting, next, seatsBesideWindow(), generator());
    if (election.admissions() > 0) {
      try (PinnedCommit both = view()) {
        Embeddings<T> features = new Embeddings<>(both, settings, embedder);
        election.fill(stored, stream.window(), features, new ClassElections(settings));
      }
    }
    return commitOf(next.toCatalog(metadata), election.admissions());
  }

  private NextCommit commitOf(Catalog catalog, int admissions) {
    return new NextCommit(
        catalog,
        this::pendingValue,
        replaced,
        admissions + replaced.size() >= NextCommit.SCATTERED);
  }

  @Override
  public void close() {
    base.close();
  }

  private int seatsBesideWindow() {
    return base.catalog().budget().seats() - stream.window();
  }

  private byte[] encode(Sample<T> sample) {
    return EncodedSamples.encode(
        settings.codec(), sample.value(), "a sample of class " + sample.label());
  }

  private boolean isHeld(int label, byte[] bytes) {
    return index
        .find(label, Checksums.of(bytes), () -> bytes)
        .anyMatch(draft.seats(label)::contains);
  }

  private void keep(int label, byte[] bytes, Seat seat) {
    pending.put(seat.id(), bytes);
    waiting.add(new Pick(label, seat));
    index.add(label, Checksums.of(bytes), seat);
  }

  private byte[] read(int label, Seat seat) {
    return pending.containsKey(seat.id()) ? pendingValue(seat.id()) : base.read(label, seat);
  }

  private byte[] pendingValue(long id) {
    return Objects.requireNonNull(pending.get(id));
  }

  private RandomGenerator generator() {
    return new SplittableRandom(new SplittableRandom(settings.seed()).nextLong() + start).split();
  }
}
