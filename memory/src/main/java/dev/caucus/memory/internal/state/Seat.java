package dev.caucus.memory.internal.state;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * One exemplar's place in its class.
 *
 * @param id the exemplar's, and the key of its value in the store; never given to another
 * @param supporters the voters that approve of it; never modified
 * @param arrival where arrivals are balanced, how many samples its class had seen before the one
 *     that brought it; otherwise 0
 */
public record Seat(long id, BitSet supporters, long arrival) {
  public Seat(long id, BitSet supporters) {
    this(id, supporters, 0);
  }

  /** The same seat, in an electorate that has {@code count} more voters in front. */
  public Seat behind(int count) {
    return renumbered(voter -> count + voter);
  }

  /** The same seat, with new numbers for its supporters. Those whose number is -1 leave. */
  public Seat renumbered(IntUnaryOperator numbers) {
    BitSet moved = new BitSet();
    supporters.stream().map(numbers).filter(voter -> voter >= 0).forEach(moved::set);
    return new Seat(id, moved, arrival);
  }

  public Seat ofArrival(long seenBefore) {
    return new Seat(id, supporters, seenBefore);
  }
}
