package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.PersistentList;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The classes as a stream edits them, sample by sample, at a cost that follows the edits. */
final class DraftClasses {
  private final Comparator<StoredClass> firstToShrink;
  private StoredClasses classes;
  // The classes with seats, once the largest has been asked for.
  private @Nullable NavigableSet<StoredClass> ranking;
  // Chosen anew only when a seat changes hands. Seeded results depend on that.
  private @Nullable Integer largest;

  DraftClasses(StoredClasses classes, long seed) {
    this.classes = classes;
    // Where a whole class is at stake, a lot decides a tie, as labels often follow time.
    firstToShrink =
        Comparator.<StoredClass>comparingInt(stored -> -stored.size())
            .thenComparingLong(StoredClass::seen)
            .thenComparingLong(
                stored -> stored.size() > 1 ? 0 : Interleaving.turn(seed, stored.label(), 0))
            .thenComparingInt(StoredClass::label);
  }

  StoredClasses classes() {
    return classes;
  }

  int size() {
    return classes.seats().size();
  }

  StoredClass get(int label) {
    return Objects.requireNonNullElseGet(classes.find(label), () -> StoredClass.empty(label));
  }

  /**
   * The class with the most seats; of several, the one that has seen the fewest. There must be one.
   */
  StoredClass largest() {
    if (ranking == null) {
      ranking = new TreeSet<>(firstToShrink);
      ranking.addAll(classes.sampler().classes());
    }
    if (largest == null || ranking.first().size() == 1) {
      largest = ranking.first().label();
    }
    return get(largest);
  }

  /** Whether a class would give up a seat before another, if that had as many. */
  boolean yieldsTo(StoredClass stored, StoredClass other) {
    return firstToShrink.compare(stored, other.withSeats(stored.seats(), null)) < 0;
  }

  /** Counts a sample. */
  void see(int label) {
    put(get(label).afterSample(), List.of(), List.of());
  }

  void insert(Seat seat, int rank) {
    edit(seat.label(), get(seat.label()).seats().inserted(rank, seat), List.of(), List.of(seat));
  }

  Seat drop(int label, int rank) {
    PersistentList<Seat> seats = get(label).seats();
    edit(label, seats.removed(rank), List.of(seats.get(rank)), List.of());
    return seats.get(rank);
  }

  /** Gives a class another order, and loses its offset. */
  void edit(int label, List<Seat> order, List<Seat> left, List<Seat> came) {
    put(get(label).withSeats(order, null), left, came);
    largest = null;
  }

  private void put(StoredClass stored, List<Seat> left, List<Seat> came) {
    if (ranking != null) {
      ranking.remove(get(stored.label()));
      if (stored.size() > 0) {
        ranking.add(stored);
      }
    }
    classes = classes.with(stored, left, came);
  }
}
