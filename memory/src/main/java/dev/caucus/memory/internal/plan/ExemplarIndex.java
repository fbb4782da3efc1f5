package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the exemplar that has a sample's label and bytes, by the checksums that a store has anyway.
 */
final class ExemplarIndex {
  private record Fingerprint(int label, int checksum) {}

  private final Map<Fingerprint, List<Seat>> seats = new HashMap<>();
  private final BiFunction<Integer, Seat, byte[]> reader;

  ExemplarIndex(
      Collection<StoredClass> classes,
      StoredValues values,
      BiFunction<Integer, Seat, byte[]> reader) {
    this.reader = reader;
    for (StoredClass stored : classes) {
      stored.seats().forEach(seat -> add(stored.label(), values.checksum(seat.id()), seat));
    }
  }

  void add(int label, int checksum, Seat seat) {
    seats.computeIfAbsent(new Fingerprint(label, checksum), key -> new ArrayList<>(1)).add(seat);
  }

  /** The seats with these bytes, which are only fetched if a checksum matches. */
  Stream<Seat> find(int label, int checksum, Supplier<byte[]> bytes) {
    return seats.getOrDefault(new Fingerprint(label, checksum), List.of()).stream()
        .filter(seat -> Arrays.equals(reader.apply(label, seat), bytes.get()));
  }
}
