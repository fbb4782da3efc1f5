package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Sample;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * The window of an elected stream. The election needs every sample, so each waits, and in a full
 * memory the largest class gives up a seat for it.
 */
final class ElectedWindow<T> extends StreamWindow<T> {
  // The draft without the window. Each class's seats are the first of those in the draft.
  private final DraftClasses exemplars;
  private final List<Seat> waiting = new ArrayList<>();
  // Copies, and samples that were removed again. They count as seen, and do not stand.
  private final List<Integer> labelsOfOthers = new ArrayList<>();

  ElectedWindow(
      PinnedCommit base,
      MemorySettings<T> settings,
      StreamSettings<T> stream,
      ChecksumIndex<Long> held) {
    super(base, settings, stream, held);
    exemplars = new DraftClasses(base.catalog().classes(), settings.seed());
  }

  @Override
  public int room() {
    return stream.window() - offered;
  }

  @Override
  public void offer(Sample<T> sample) {
    int label = sample.label();
    byte[] bytes = encode(sample, position());
    offered++;
    keep(label, bytes).ifPresentOrElse(this::hold, () -> labelsOfOthers.add(label));
  }

  private void hold(Seat seat) {
    if (draft.size() >= base.catalog().budget().seats()) {
      StoredClass largest = exemplars.largest();
      drop(largest.seats().get(largest.size() - 1), largest.size() - 1);
    }
    waiting.add(seat);
    draft.insert(seat, draft.get(seat.label()).size());
  }

  @Override
  void drop(Seat seat, int rank) {
    super.drop(seat, rank);
    if (positions.containsKey(seat.id())) {
      waiting.remove(seat);
      labelsOfOthers.add(seat.label());
    } else {
      exemplars.drop(seat.label(), rank);
    }
  }

  @Override
  public Closing plan(Map<String, String> metadata) {
    try (PinnedCommit values = view()) {
      Embeddings<T> features =
          new Embeddings<>(values, settings, Objects.requireNonNull(stream.embedder()));
      EmbeddingFaults<T> faults = new EmbeddingFaults<>(features);
      WindowElection election = elect(features, faults);
      Closing closing =
          closing(withOffsets(election.classes(), features, faults), election.nextId(), metadata);
      return new Closing(
          closing.next(),
          closing.admitted(),
          faults.all().stream().map(this::describe).toList(),
          faults.thrown());
    }
  }

  /** If a sample turns out to be unusable, the seats are dealt again without it. */
  private WindowElection elect(Embeddings<T> features, EmbeddingFaults<T> faults) {
    int capacity = Math.max(exemplars.size(), base.catalog().budget().seats() - stream.window());
    while (true) {
      List<Seat> samples = waiting.stream().filter(seat -> !faults.has(seat)).toList();
      DraftClasses next = new DraftClasses(exemplars.classes(), settings.seed());
      labelsOfOthers.forEach(next::see);
      WindowElection election = new WindowElection(samples, next, capacity, nextId(), generator());
      if (!election.hasVacancies()) {
        return election;
      }
      List<Seat> voters = election.drawVoters(exemplars.classes(), stream.window());
      List<Seat> usable = faults.embed(voters);
      if (usable.isEmpty() && voters.size() > samples.size()) {
        throw new IllegalArgumentException(
            "the embedder fails on every sample and exemplar, so the window stays open: "
                + describe(faults.all().iterator().next()).description(),
            faults.thrown());
      }
      if (samples.stream().noneMatch(faults::has)) {
        election.fill(usable, features, new ClassElections(settings));
        return election;
      }
    }
  }

  /** A class that has only given up seats keeps its mean, as it does in an add. */
  private StoredClasses withOffsets(
      StoredClasses classes, Embeddings<T> features, EmbeddingFaults<T> faults) {
    StoredClasses last = base.catalog().classes();
    for (StoredClass now : classes.all().notIn(last.all())) {
      StoredClass old = last.find(now.label());
      if (old != null
          && old.offset() != null
          && old.seen() == now.seen()
          && faults.embed(old.seats()).size() == old.size()) {
        classes =
            classes.with(
                now.withSeats(now.seats(), features.offsetAmong(now.seats(), old)),
                List.of(),
                List.of());
      }
    }
    return classes;
  }

  private Unusable describe(EmbeddingFaults.Fault fault) {
    Seat seat = fault.seat();
    Long position = positions.get(seat.id());
    String value =
        position == null
            ? "the exemplar with the id " + seat.id() + ", of class " + seat.label()
            : describe(position, seat.label());
    return new Unusable(
        seat.id(),
        position == null ? OptionalLong.empty() : OptionalLong.of(position),
        "the embedder " + fault.what() + " for " + value);
  }
}
