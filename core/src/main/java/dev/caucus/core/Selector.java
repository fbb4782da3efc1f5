package dev.caucus.core;

/**
 * Picks the rows to keep. {@link Selectors} has the voting rules and their baselines, and you can
 * write your own:
 *
 * <pre>{@code
 * Selector first = (election, seats) ->
 *     IntStream.range(0, Math.min(seats, election.points().size())).toArray();
 * }</pre>
 *
 * <p>Run one through {@link Election#elect} or {@link Election#electPerClass}, which check its
 * answer. Classes are elected in parallel, so a selector must be thread-safe, and should take any
 * randomness from {@link Election#seed()}.
 */
@FunctionalInterface
public interface Selector {
  /**
   * Returns distinct candidates of the election, in the order in which they won. {@code seats} is
   * the target size t. It may exceed the number of candidates, and a rule may leave seats empty.
   */
  int[] select(Election election, int seats);

  /**
   * As {@link #select}, when every seat is to be filled. A rule that stops early can go on here in
   * a way of its own. Seats that it still leaves empty go to herding.
   */
  default int[] selectCompleted(Election election, int seats) {
    return select(election, seats);
  }
}
