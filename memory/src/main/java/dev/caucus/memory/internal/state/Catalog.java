package dev.caucus.memory.internal.state;

import dev.caucus.memory.Budget;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;

/**
 * The state of a memory at one commit, but for the exemplars' values. It is immutable.
 *
 * @param nextId the id that the next exemplar will get
 * @param metadata cannot be modified
 * @param classNames by label; those of an earlier commit are a prefix
 */
public record Catalog(
    long commit,
    long nextId,
    String codec,
    boolean normalized,
    Budget budget,
    SortedMap<String, String> metadata,
    List<String> classNames,
    StoredClasses classes) {
  /**
   * The codec's name in a memory that was made before its kind of values was known, as in Python.
   * Any codec opens it, and the commit that brings the first exemplar stores that codec's name.
   */
  public static final String UNDECIDED_CODEC = "caucus:undecided";

  public static Catalog empty(String codec, boolean normalized, Budget budget) {
    return new Catalog(
        0,
        0,
        codec,
        normalized,
        budget,
        Collections.emptySortedMap(),
        List.of(),
        StoredClasses.NONE);
  }

  /** The catalog of the next commit. */
  public Catalog next(
      long nextId, Budget budget, SortedMap<String, String> metadata, StoredClasses classes) {
    return new Catalog(
        commit + 1, nextId, codec, normalized, budget, metadata, classNames, classes);
  }

  public Catalog withClassNames(List<String> names) {
    return new Catalog(commit, nextId, codec, normalized, budget, metadata, names, classes);
  }

  /** Settles an {@linkplain #UNDECIDED_CODEC undecided} codec, if there have been exemplars. */
  public Catalog writtenBy(String codecName) {
    return codec.equals(UNDECIDED_CODEC) && nextId > 0
        ? new Catalog(commit, nextId, codecName, normalized, budget, metadata, classNames, classes)
        : this;
  }

  public int size() {
    return classes.seats().size();
  }

  public StoredClass classOf(int label) {
    StoredClass stored = classes.find(label);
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

  public int rankOf(Seat seat) {
    return classOf(seat.label()).seats().indexOf(seat);
  }
}
