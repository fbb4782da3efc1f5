package dev.caucus.memory.internal.state;

import dev.caucus.memory.Budget;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The state of a memory at one commit, but for the exemplars' values. It is immutable.
 *
 * @param nextId the id that the next exemplar will get
 */
public record Catalog(
    long commit,
    long nextId,
    String codec,
    boolean normalized,
    Budget budget,
    SortedMap<String, String> metadata,
    SortedMap<Integer, StoredClass> classes) {
  public Catalog {
    metadata = Collections.unmodifiableSortedMap(new TreeMap<>(metadata));
    classes = Collections.unmodifiableSortedMap(new TreeMap<>(classes));
  }

  public static Catalog empty(String codec, boolean normalized, Budget budget) {
    return new Catalog(0, 0, codec, normalized, budget, new TreeMap<>(), new TreeMap<>());
  }

  public int size() {
    return classes.values().stream().mapToInt(StoredClass::size).sum();
  }

  public StoredClass classOf(int label) {
    StoredClass stored = classes.get(label);
    if (stored == null) {
      throw new IllegalArgumentException("the memory has no class " + label);
    }
    return stored;
  }

  public Seat seatOf(int label, int rank) {
    StoredClass stored = classOf(label);
    if (rank < 0 || rank >= stored.size()) {
      throw new IllegalArgumentException(
          "class " + label + " has " + stored.size() + " exemplars, so none has the rank " + rank);
    }
    return stored.seats().get(rank);
  }
}
