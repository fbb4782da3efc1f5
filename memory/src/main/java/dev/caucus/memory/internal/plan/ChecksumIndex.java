package dev.caucus.memory.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds what may be a copy of a sample, by the checksums that a store has anyway. */
final class ChecksumIndex<V> {
  private record Key(int label, int checksum) {}

  private final Map<Key, List<V>> entries = new HashMap<>();
  private int size;

  void add(int label, int checksum, V value) {
    entries.computeIfAbsent(new Key(label, checksum), key -> new ArrayList<>(1)).add(value);
    size++;
  }

  /** The caller still has to compare their bytes. */
  Stream<V> candidates(int label, int checksum) {
    return entries.getOrDefault(new Key(label, checksum), List.of()).stream();
  }

  int size() {
    return size;
  }

  void clear() {
    entries.clear();
    size = 0;
  }
}
