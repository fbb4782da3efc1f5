package dev.caucus.memory.internal.state;

import dev.caucus.core.Ballots;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is remembered of a class, but for its exemplars' values.
 *
 * @param seen how many samples it has brought
 * @param voters the size of its electorate, whose ballots the seats hold
 * @param approximate whether some of those came from an approximate search
 * @param seats its exemplars, in order
 * @param offset the mean of all its samples minus the mean of its exemplars, if that is known
 */
public record StoredClass(
    int label,
    long seen,
    int voters,
    boolean approximate,
    PersistentList<Seat> seats,
    float @Nullable [] offset) {
  public static StoredClass empty(int label) {
    return new StoredClass(label, 0, 0, false, PersistentList.copyOf(List.of()), null);
  }

  public int size() {
    return seats.size();
  }

  public StoredClass withSeats(List<Seat> others, float @Nullable [] theirOffset) {
    return new StoredClass(
        label, seen, voters, approximate, PersistentList.copyOf(others), theirOffset);
  }

  /** The same class with another electorate, to which its voters' numbers are mapped. */
  public StoredClass withVoters(int count, IntUnaryOperator numbers) {
    List<Seat> renumbered = seats.stream().map(seat -> seat.renumbered(numbers)).toList();
    return new StoredClass(
        label, seen, count, approximate, PersistentList.copyOf(renumbered), offset);
  }

  /** The same class after one more sample. Its offset would stand for the earlier ones alone. */
  public StoredClass afterSample() {
    return new StoredClass(label, seen + 1, voters, approximate, seats, null);
  }

  /** The electorate's ballots, with the exemplars' ranks as candidates. */
  public Ballots ballots() {
    Ballots ballots =
        ballotsOf(
            voters, seats.stream().map(seat -> seat.supporters().stream().toArray()).toList());
    return approximate ? ballots.asApproximate() : ballots;
  }

  /** Turns each candidate's supporters into each voter's ballot. */
  public static Ballots ballotsOf(int voters, List<int[]> supporters) {
    int[] counts = new int[voters];
    supporters.stream().flatMapToInt(IntStream::of).forEach(voter -> counts[voter]++);
    int[][] approved = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int candidate = supporters.size() - 1; candidate >= 0; candidate--) {
      for (int voter : supporters.get(candidate)) {
        approved[voter][--counts[voter]] = candidate;
      }
    }
    return Ballots.of(supporters.size(), approved);
  }
}
