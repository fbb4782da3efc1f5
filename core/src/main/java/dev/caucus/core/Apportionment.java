package dev.caucus.core;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Deals seats to classes one at a time, in proportion to their sizes (Sainte-Laguë), for selectors
 * that work within a class. More seats never take one away, so an order stays an order.
 */
final class Apportionment {
  private final int[] sizes;
  private final int[] seats;

  Apportionment(int[][] members) {
    this.sizes = Stream.of(members).mapToInt(rows -> rows.length).toArray();
    this.seats = new int[sizes.length];
  }

  /** Selects within each class, and merges the winners in the order in which seats were dealt. */
  static int[] acrossClasses(Points points, int seats, BiFunction<Points, Integer, int[]> within) {
    int[][] members = points.rowsByClass();
    Apportionment dealer = new Apportionment(members);
    int[] turns = new int[Math.min(seats, points.size())];
    for (int seat = 0; seat < turns.length; seat++) {
      turns[seat] = dealer.next();
      dealer.seat(turns[seat]);
    }
    int[][] winners = new int[members.length][];
    for (int c = 0; c < members.length; c++) {
      int share = dealer.seats[c];
      winners[c] = share == 0 ? new int[0] : within.apply(points.subset(members[c]), share);
    }
    int[] used = new int[members.length];
    return IntStream.of(turns).map(c -> members[c][winners[c][used[c]++]]).toArray();
  }

  /** The class whose turn it is, among those with a member left. */
  int next() {
    int best = -1;
    for (int c = 0; c < sizes.length; c++) {
      if (seats[c] < sizes[c]
          && (best < 0 || sizes[c] * (2L * seats[best] + 1) > sizes[best] * (2L * seats[c] + 1))) {
        best = c;
      }
    }
    return best;
  }

  void seat(int classIndex) {
    seats[classIndex]++;
  }
}
