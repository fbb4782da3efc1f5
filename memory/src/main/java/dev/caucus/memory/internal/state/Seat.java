package dev.caucus.memory.internal.state;

import java.util.BitSet;

/**
 * One exemplar's place in its class.
 *
 * @param id the key of its value in the store; never reused
 * @param supporters the voters that approve of it; never modified
 */
public record Seat(long id, BitSet supporters) {
  /** The same seat, in an electorate that has {@code count} more voters in front. */
  public Seat behind(int count) {
    BitSet shifted = new BitSet();
    supporters.stream().forEach(voter -> shifted.set(count + voter));
    return new Seat(id, shifted);
  }
}
