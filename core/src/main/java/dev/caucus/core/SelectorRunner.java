package dev.caucus.core;

import dev.caucus.core.internal.baselines.Herding;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a selector, checks its answer, and brings it to the size that was asked for. */
final class SelectorRunner {
  private SelectorRunner() {}

  static Selection asSelected(Election election, Selector selector, int seats) {
    checkSeats(seats);
    int[] winners = selector.select(election, seats).clone();
    checkWinners(winners, election.candidates());
    return new Selection(winners, 0);
  }

  static Selection exactly(Election election, Selector selector, int seats) {
    checkSeats(seats);
    int size = Math.min(seats, election.candidates());
    int[] winners = selector.selectCompleted(election, seats).clone();
    checkWinners(winners, election.candidates());
    if (winners.length == size) {
      return new Selection(winners, 0);
    }
    Herding herding = election.newHerding();
    if (winners.length > size) {
      Arrays.sort(winners);
      herding.limitTo(winners);
      return new Selection(herding.takeNext(size), 0);
    }
    IntStream.of(winners).forEach(herding::take);
    int[] added = herding.takeNext(size - winners.length);
    return new Selection(
        IntStream.concat(IntStream.of(winners), IntStream.of(added)).toArray(), added.length);
  }

  static Selection perClass(Election election, int[] labels, Selector selector, int seats) {
    checkSeats(seats);
    Points points = election.points();
    Selection[] selections = new Selection[labels.length];
    LongConsumer progress = election.workers().stage("Selecting in each class", labels.length);
    IntConsumer elect =
        index -> {
          int[] rows = points.rowsOf(labels[index]);
          Selection local = exactly(election.ofClass(labels[index]), selector, seats);
          selections[index] =
              new Selection(
                  IntStream.of(local.rows()).map(i -> rows[i]).toArray(), local.filledByHerding());
          progress.accept(1);
        };
    // The first class goes alone: if it needs the ballots, they get all the threads.
    if (labels.length > 0) {
      elect.accept(0);
      election.workers().forEach(labels.length - 1, index -> elect.accept(index + 1));
    }
    return new Selection(
        Stream.of(selections).flatMapToInt(each -> IntStream.of(each.rows())).toArray(),
        Stream.of(selections).mapToInt(Selection::filledByHerding).sum());
  }

  static void checkSeats(int seats) {
    if (seats < 0) {
      throw new IllegalArgumentException("the number of seats is negative: " + seats);
    }
  }

  static void checkWinners(int[] winners, int candidates) {
    boolean[] seen = new boolean[candidates];
    for (int winner : winners) {
      if (winner < 0 || winner >= candidates) {
        throw new IllegalArgumentException(
            "winner " + winner + " is none of the " + candidates + " candidates");
      }
      if (seen[winner]) {
        throw new IllegalArgumentException("candidate " + winner + " wins twice");
      }
      seen[winner] = true;
    }
  }
}
