package dev.caucus.memory.internal.state;

import java.util.function.IntUnaryOperator;

/**
 * One exemplar's place in its class.
 *
 * @param id the exemplar's, and the key of its value in the store; never given to another
 * @param arrival where arrivals are balanced, how many samples its class had seen before the one
 *     that brought it; otherwise 0
 * @param streamed whether a stream admitted it, so that no stored voter could approve of it
 */
public record Seat(int label, long id, Supporters supporters, long arrival, boolean streamed) {
  public static Seat elected(int label, long id, int[] supporters) {
    return new Seat(label, id, Supporters.of(supporters), 0, false);
  }

  public static Seat streamed(int label, long id) {
    return new Seat(label, id, Supporters.NONE, 0, true);
  }

  /** The same seat, with new numbers for its supporters, in the same order. Those with -1 leave. */
  public Seat renumbered(IntUnaryOperator numbers) {
    int[] moved = supporters.stream().map(numbers).filter(voter -> voter >= 0).toArray();
    return new Seat(label, id, Supporters.of(moved), arrival, streamed);
  }

  public Seat ofArrival(long seenBefore) {
    return seenBefore == arrival ? this : new Seat(label, id, supporters, seenBefore, streamed);
  }
}
