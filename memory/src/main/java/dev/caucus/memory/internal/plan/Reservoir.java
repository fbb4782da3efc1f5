package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.random.RandomGenerator;

/**
 * Reservoir sampling (Vitter, 1985), over all samples or balanced over the classes (Chrysakis and
 * Moens, 2020). It needs no state but the catalog, so a stream goes on from any commit.
 *
 * <p>A newcomer takes a random rank. It displaces a classmate at random, as always the weakest of
 * an elected order would spare the early ones. A class that loses a seat gives up its last: a
 * uniform draw where a reservoir has filled it, and the weakest where an election has ranked it.
 */
final class Reservoir {
  private final DraftClasses draft;
  private final int capacity;
  private final boolean balanced;
  private final RandomGenerator random;
  // Of all classes together. Only the plain reservoir needs it.
  private long seen;

  Reservoir(DraftClasses draft, int capacity, boolean balanced, RandomGenerator random) {
    this.draft = draft;
    this.capacity = capacity;
    this.balanced = balanced;
    this.random = random;
    seen = balanced ? 0 : draft.classes().all().stream().mapToLong(StoredClass::seen).sum();
  }

  /** Counts a sample. */
  void see(int label) {
    draft.see(label);
    seen++;
  }

  boolean hasFreeSeat() {
    return draft.size() < capacity;
  }

  /**
   * Decides on the sample that was just counted.
   *
   * @param weight how many of the class's samples it stands for
   */
  boolean admits(int label, double weight) {
    StoredClass own = draft.get(label);
    if (hasFreeSeat() || (balanced && isBehind(own))) {
      return true;
    }
    return balanced
        ? random.nextDouble() * own.seen() < own.size() * weight
        : random.nextDouble() * seen < capacity * weight;
  }

  /** Makes room for an admitted sample, and seats it. */
  void seat(Seat seat) {
    StoredClass own = draft.get(seat.label());
    if (!hasFreeSeat()) {
      StoredClass loser =
          balanced
              ? (isBehind(own) ? draft.largest() : own)
              : draft.classes().all().atWeight(random.nextInt(draft.size())).element();
      draft.drop(
          loser.label(),
          loser.label() == own.label() ? random.nextInt(loser.size()) : loser.size() - 1);
    }
    draft.insert(seat, random.nextInt(draft.get(seat.label()).size() + 1));
  }

  /**
   * One seat behind is level: taking that one would only swap places, and favour late samples. But
   * among more classes than seats, those that have seen the most have one each, as after an add.
   */
  private boolean isBehind(StoredClass own) {
    if (draft.size() == 0) {
      return false;
    }
    StoredClass largest = draft.largest();
    return own.size() + 1 < largest.size() || (own.size() == 0 && draft.yieldsTo(largest, own));
  }
}
