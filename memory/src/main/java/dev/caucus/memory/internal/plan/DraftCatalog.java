package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A catalog that a stream is editing, sample by sample. Only classes that change are copied. */
final class DraftCatalog {
  private static final BitSet NO_SUPPORTERS = new BitSet();

  private static final class DraftClass {
    StoredClass stored;
    long seen;

    DraftClass(StoredClass stored) {
      this.stored = stored;
      seen = stored.seen();
    }
  }

  private final Catalog base;
  private final SortedMap<Integer, DraftClass> classes = new TreeMap<>();
  private long nextId;
  private long seen;
  private int size;
  private @Nullable DraftClass largest;

  DraftCatalog(Catalog base) {
    this(base, base.nextId());
  }

  DraftCatalog(Catalog base, long nextId) {
    this.base = base;
    base.classes().forEach((label, stored) -> classes.put(label, new DraftClass(stored)));
    this.nextId = nextId;
    seen = base.classes().values().stream().mapToLong(StoredClass::seen).sum();
    size = base.size();
  }

  /** Counts a sample. */
  void see(int label) {
    classOf(label).seen++;
    seen++;
  }

  long seen() {
    return seen;
  }

  long seen(int label) {
    return classOf(label).seen;
  }

  long nextId() {
    return nextId;
  }

  int size() {
    return size;
  }

  List<Seat> seats(int label) {
    return classOf(label).stored.seats();
  }

  /** The label of the class with the most seats; of several, the one that had seen the fewest. */
  int largestClass() {
    if (largest == null) {
      largest =
          Collections.max(
              classes.values(),
              Comparator.<DraftClass>comparingInt(each -> each.stored.size())
                  .thenComparingLong(each -> -each.seen));
    }
    return largest.stored.label();
  }

  /** The label of an exemplar, by its place among those of all classes. */
  int classOfExemplar(int place) {
    for (DraftClass each : classes.values()) {
      place -= each.stored.size();
      if (place < 0) {
        return each.stored.label();
      }
    }
    throw new IndexOutOfBoundsException();
  }

  /** Makes a seat with a new id. */
  Seat insert(int label, int rank) {
    Seat seat = new Seat(nextId++, NO_SUPPORTERS);
    edit(label, seats -> seats.add(rank, seat));
    size++;
    return seat;
  }

  /** Deals the ranks that some seats hold to as many others, in their order. */
  void refill(int label, List<Seat> places, List<Seat> order) {
    Set<Long> ids = places.stream().map(Seat::id).collect(Collectors.toSet());
    Iterator<Seat> next = order.iterator();
    edit(label, seats -> seats.replaceAll(seat -> ids.contains(seat.id()) ? next.next() : seat));
  }

  void drop(int label, int rank) {
    edit(label, seats -> seats.remove(rank));
    size--;
  }

  void dropLast(int label) {
    drop(label, seats(label).size() - 1);
  }

  /** Trims the largest classes. */
  void shrinkTo(int seats) {
    while (size > seats) {
      dropLast(largestClass());
    }
  }

  Catalog toCatalog(SortedMap<String, String> metadata) {
    SortedMap<Integer, StoredClass> all = new TreeMap<>();
    classes.forEach(
        (label, each) -> {
          StoredClass old = each.stored;
          // An offset would go on standing for the samples of before.
          all.put(
              label,
              each.seen == old.seen()
                  ? old
                  : new StoredClass(label, each.seen, old.voters(), old.seats(), null));
        });
    return new Catalog(
        base.commit() + 1, nextId, base.codec(), base.normalized(), base.budget(), metadata, all);
  }

  private void edit(int label, Consumer<List<Seat>> edit) {
    DraftClass each = classOf(label);
    List<Seat> seats = new ArrayList<>(each.stored.seats());
    edit.accept(seats);
    each.stored = new StoredClass(label, each.seen, each.stored.voters(), seats, null);
    largest = null;
  }

  private DraftClass classOf(int label) {
    return classes.computeIfAbsent(
        label, key -> new DraftClass(new StoredClass(label, 0, 0, List.of(), null)));
  }
}
