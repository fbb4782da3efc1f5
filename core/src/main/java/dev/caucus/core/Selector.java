package dev.caucus.core;

import java.util.Optional;
import java.util.stream.DoubleStream;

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

  /**
   * Returns whether it may read the election's ballots. If not, it can also judge candidates that
   * nobody had the chance to vote for. A selector that wraps another should pass on this method and
   * the following ones.
   */
  default boolean countsBallots() {
    return true;
  }

  /** Returns the kind of ballots that it needs, if it does not count just any. */
  default Optional<BallotKind> ownBallots() {
    return Optional.empty();
  }

  /**
   * Returns how much each of the election's candidates counts in the mean that the winners should
   * match. By default all count 1. If all count 0, the plain mean is used.
   */
  default double[] meanWeights(Election election) {
    return DoubleStream.generate(() -> 1).limit(election.candidates()).toArray();
  }

  /**
   * Returns by what factor a group must be larger than proportional representation asks, before it
   * is sure of its seats. Above 1, a failed {@link Audit} of EJR+ is by design, and tells nothing.
   */
  default double slack() {
    return 1;
  }
}
