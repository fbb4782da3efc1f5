package dev.caucus.memory.internal.state;

import dev.caucus.core.Ballots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is remembered of a class, but for its exemplars' values.
 *
 * @param seen how many samples it has brought
 * @param voters the size of its electorate, whose ballots the seats hold
 * @param seats its exemplars, in order
 * @param offset the mean of all its samples minus the mean of its exemplars, if that is known
 */
public record StoredClass(
    int label, long seen, int voters, List<Seat> seats, float @Nullable [] offset) {
  public int size() {
    return seats.size();
  }

  /** The electorate's ballots, with the exemplars' ranks as candidates. */
  public Ballots ballots() {
    return ballotsOf(voters, seats);
  }

  public static Ballots ballotsOf(int voters, List<Seat> candidates) {
    int[] counts = new int[voters];
    for (Seat candidate : candidates) {
      candidate.supporters().stream().forEach(voter -> counts[voter]++);
    }
    int[][] approved = new int[voters][];
    for (int voter = 0; voter < voters; voter++) {
      approved[voter] = new int[counts[voter]];
    }
    for (int rank = candidates.size() - 1; rank >= 0; rank--) {
      for (int voter : candidates.get(rank).supporters().stream().toArray()) {
        approved[voter][--counts[voter]] = rank;
      }
    }
    return Ballots.of(candidates.size(), approved);
  }
}
