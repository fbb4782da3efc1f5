package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Seat;
import java.util.random.RandomGenerator;

/**
 * Reservoir sampling (Vitter, 1985), over all samples or balanced over the classes (Chrysakis and
 * Moens, 2020). It needs no state but the catalog, so a stream goes on from any commit.
 *
 * <p>A newcomer takes a random rank. It displaces a classmate at random, as always the weakest of
 * an elected order would spare the early ones. A class that loses a seat gives up its last: a
 * uniform draw where a reservoir has filled it, and the weakest where an election has ranked it.
 */
record Reservoir(DraftCatalog draft, int capacity, boolean balanced, RandomGenerator random) {
  /**
   * Decides on the sample that the draft has just counted.
   *
   * @param weight how many of the class's samples it stands for
   */
  boolean admits(int label, double weight) {
    if (draft.size() < capacity || (balanced && isBehind(label))) {
      return true;
    }
    return balanced
        ? random.nextDouble() * draft.seen(label) < draft.seats(label).size() * weight
        : random.nextDouble() * draft.seen() < capacity * weight;
  }

  /** Makes room for an admitted sample, and returns its seat. */
  Seat seat(int label) {
    if (draft.size() >= capacity) {
      int loser =
          balanced
              ? (isBehind(label) ? draft.largestClass() : label)
              : draft.classOfExemplar(random.nextInt(draft.size()));
      int seats = draft.seats(loser).size();
      draft.drop(loser, loser == label ? random.nextInt(seats) : seats - 1);
    }
    return draft.insert(label, random.nextInt(draft.seats(label).size() + 1));
  }

  /** One seat behind is level: taking that one would only swap places, and favour late samples. */
  private boolean isBehind(int label) {
    return draft.seats(label).size() + 1 < draft.seats(draft.largestClass()).size();
  }
}
