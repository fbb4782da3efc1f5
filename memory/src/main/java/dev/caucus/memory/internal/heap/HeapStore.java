package dev.caucus.memory.internal.heap;

import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.Store;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps the encoded values on the heap. Commits share the arrays, which never change. */
public final class HeapStore implements Store {
  private record Value(byte[] bytes, int checksum) {
    Value(byte[] bytes) {
      this(bytes, Checksums.of(bytes));
    }
  }

  private Map<Long, Value> current = Map.of();

  @Override
  public PinnedCommit commit(NextCommit next) {
    Map<Long, Value> values = new HashMap<>();
    for (StoredClass stored : next.catalog().classes().values()) {
      for (Seat seat : stored.seats()) {
        Value kept = next.replaced().contains(seat.id()) ? null : current.get(seat.id());
        values.put(seat.id(), kept != null ? kept : new Value(next.newValues().apply(seat.id())));
      }
    }
    PinnedCommit pinned = new PinnedCommit(next.catalog(), new HeapValues(values));
    current = values;
    return pinned;
  }

  @Override
  public void close() {
    current = Map.of();
  }

  private record HeapValues(Map<Long, Value> byId) implements StoredValues {
    @Override
    public byte[] read(long id) {
      return Objects.requireNonNull(byId.get(id)).bytes().clone();
    }

    @Override
    public int checksum(long id) {
      return Objects.requireNonNull(byId.get(id)).checksum();
    }

    @Override
    public List<String> fileProblems() {
      return List.of();
    }

    @Override
    public void release() {}
  }
}
