package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Seat;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Embeds for a stream, which must outlive a broken sample. A batch that fails is halved until the
 * values that are at fault stand alone, and those are noted and get no features.
 */
final class EmbeddingFaults<T> {
  /** What the embedder did with one value, as the predicate of a sentence. */
  record Fault(Seat seat, String what) {}

  private final Embeddings<T> features;
  private final Map<Long, Fault> faults = new LinkedHashMap<>();
  private final Map<Seat, float @Nullable []> unchecked = new LinkedHashMap<>();
  private @Nullable RuntimeException thrown;

  EmbeddingFaults(Embeddings<T> features) {
    this.features = features;
  }

  /** Embeds those that it has not tried yet, and returns those that have features. */
  List<Seat> embed(List<Seat> seats) {
    features.inBatches(
        seats.stream().filter(seat -> !features.has(seat) && !has(seat)).toList(),
        (batch, values) -> attempt(batch, values, true));
    // The first row may be the odd one, so the most common length is the right one.
    unchecked.values().stream()
        .filter(row -> row != null && row.length > 0)
        .collect(Collectors.groupingBy(row -> row.length, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .ifPresent(most -> features.expect(most.getKey()));
    unchecked.forEach(
        (seat, row) ->
            features
                .faultOf(row)
                .ifPresentOrElse(
                    fault -> note(seat, "returned " + fault),
                    () -> features.put(seat, features.scaled(Objects.requireNonNull(row)))));
    unchecked.clear();
    return seats.stream().filter(features::has).toList();
  }

  boolean has(Seat seat) {
    return faults.containsKey(seat.id());
  }

  Collection<Fault> all() {
    return faults.values();
  }

  /**
   * The first exception of the embedder, even if the values were fine when they were tried again.
   */
  @Nullable RuntimeException thrown() {
    return thrown;
  }

  private void attempt(List<Seat> seats, List<T> values, boolean mayRepeat) {
    try {
      float[][] rows = features.call(values);
      for (int i = 0; i < rows.length; i++) {
        unchecked.put(seats.get(i), rows[i] == null ? null : rows[i].clone());
      }
    } catch (RuntimeException failure) {
      if (failure instanceof CancellationException || Thread.currentThread().isInterrupted()) {
        throw failure;
      }
      thrown = thrown == null ? failure : thrown;
      int half = seats.size() / 2;
      if (half == 0 && !mayRepeat) {
        note(seats.get(0), "threw " + failure);
        return;
      }
      for (List<Seat> part : List.of(seats.subList(0, half), seats.subList(half, seats.size()))) {
        if (!part.isEmpty()) {
          // Read again, as the embedder may have changed them.
          attempt(part, features.readBatch(part), half > 0);
        }
      }
    }
  }

  private void note(Seat seat, String what) {
    faults.put(seat.id(), new Fault(seat, what));
  }
}
