package dev.caucus.memory.internal.heap;

import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PersistentList;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Store;
import dev.caucus.memory.internal.state.StoredValues;
import java.util.List;
import java.util.Objects;

/** Keeps the encoded values on the heap. Commits share the arrays, which never change. */
public final class HeapStore implements Store {
  private record Value(long id, byte[] bytes, int checksum) {
    Value(long id, byte[] bytes) {
      this(id, bytes, Checksums.of(bytes));
    }
  }

  private PersistentList<Value> current = PersistentList.sortedBy(Value::id);

  @Override
  public PinnedCommit commit(NextCommit next) {
    PersistentList<Value> values =
        current.updated(
            next.left(),
            next.written().stream().map(id -> new Value(id, next.values().apply(id))).toList());
    PinnedCommit pinned = new PinnedCommit(next.catalog(), new HeapValues(values));
    current = values;
    return pinned;
  }

  @Override
  public void close() {
    current = PersistentList.sortedBy(Value::id);
  }

  private record HeapValues(PersistentList<Value> byId) implements StoredValues {
    @Override
    public byte[] read(long id) {
      return Objects.requireNonNull(byId.find(id)).bytes().clone();
    }

    @Override
    public int checksum(long id) {
      return Objects.requireNonNull(byId.find(id)).checksum();
    }

    @Override
    public List<String> fileProblems() {
      return List.of();
    }

    @Override
    public void release() {}
  }
}
