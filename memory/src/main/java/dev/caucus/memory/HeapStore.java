package dev.caucus.memory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;

/** Keeps the encoded values on the heap. Commits share the arrays, which never change. */
final class HeapStore implements Store {
  private Map<Long, byte[]> current = Map.of();

  @Override
  public Version commit(Catalog next, LongFunction<byte[]> arrivals) {
    Map<Long, byte[]> values = new HashMap<>();
    for (StoredClass stored : next.classes().values()) {
      for (Seat seat : stored.seats()) {
        byte[] kept = current.get(seat.id());
        values.put(seat.id(), kept != null ? kept : arrivals.apply(seat.id()));
      }
    }
    Version version = new Version(next, new HeapValues(values));
    current = values;
    return version;
  }

  @Override
  public void close() {
    current = Map.of();
  }

  private record HeapValues(Map<Long, byte[]> byId) implements Values {
    @Override
    public byte[] read(long id) {
      return Objects.requireNonNull(byId.get(id)).clone();
    }

    @Override
    public List<String> fileProblems() {
      return List.of();
    }

    @Override
    public void release() {}
  }
}
