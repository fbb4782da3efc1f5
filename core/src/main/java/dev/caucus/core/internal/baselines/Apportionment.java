package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.distance.PointSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Allocates seats to classes one at a time, in proportion to their sizes (Sainte-Laguë), for
 * selectors that work within a class. More seats never take one away, so an order stays an order.
 */
final class Apportionment {
  private final int[] sizes;
  private final int[] seats;

  Apportionment(int[][] members) {
    this.sizes = Stream.of(members).mapToInt(rows -> rows.length).toArray();
    this.seats = new int[sizes.length];
  }

  /**
   * Selects within each class, and merges the winners in the order in which seats were allocated.
   */
  static int[] acrossClasses(
      PointSet points, int seats, BiFunction<PointSet, Integer, int[]> within) {
    int[][] members = points.rowsByClass();
    Apportionment apportionment = new Apportionment(members);
    int[] classOfSeat = apportionment.allocate(Math.min(seats, points.size()));
    int[][] winners = new int[members.length][];
    for (int c = 0; c < members.length; c++) {
      int share = apportionment.seats[c];
      winners[c] = share == 0 ? new int[0] : within.apply(points.subset(members[c]), share);
    }
    int[] used = new int[members.length];
    return IntStream.of(classOfSeat).map(c -> members[c][winners[c][used[c]++]]).toArray();
  }

  /** Allocates so many seats, and returns the class of each. */
  int[] allocate(int count) {
    int[] classOfSeat = new int[count];
    for (int seat = 0; seat < count; seat++) {
      classOfSeat[seat] = next();
      seat(classOfSeat[seat]);
    }
    return classOfSeat;
  }

  int seatsOf(int classIndex) {
    return seats[classIndex];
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
