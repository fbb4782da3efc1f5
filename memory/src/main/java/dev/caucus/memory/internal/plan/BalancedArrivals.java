package dev.caucus.memory.internal.plan;

import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Gives each arrival of a class as many seats as any other. They take turns in the class's order,
 * for as long as their exemplars last, so every prefix is balanced to within one seat.
 *
 * <p>Each arrival draws its place in the turn once, by a seeded lot. With more arrivals than seats,
 * those that hold one are thus a uniform draw, which favours no time.
 */
final class BalancedArrivals {
  private BalancedArrivals() {}

  /** A class's exemplars by arrival, each part in its order. */
  static SortedMap<Long, List<Seat>> split(StoredClass stored) {
    return stored.seats().stream()
        .collect(Collectors.groupingBy(Seat::arrival, TreeMap::new, Collectors.toList()));
  }

  /** Names the arrival that takes each seat, given how many candidates each has. */
  static List<Long> deal(Map<Long, Integer> candidates, int seats, int label, long seed) {
    List<Long> turn = new ArrayList<>(candidates.keySet());
    turn.sort(Comparator.comparingLong(arrival -> Interleaving.turn(seed, label, arrival)));
    List<Long> dealt = new ArrayList<>();
    for (int round = 0; dealt.size() < seats && !turn.isEmpty(); round++) {
      int taken = round;
      turn.removeIf(arrival -> candidates.getOrDefault(arrival, 0) <= taken);
      dealt.addAll(turn.subList(0, Math.min(turn.size(), seats - dealt.size())));
    }
    return dealt;
  }

  /** Fills dealt seats with each arrival's winners, for which it asks by their number. */
  static List<Seat> fill(List<Long> dealt, BiFunction<Long, Integer, List<Seat>> winners) {
    SortedMap<Long, Integer> shares = new TreeMap<>();
    dealt.forEach(arrival -> shares.merge(arrival, 1, Integer::sum));
    Map<Long, Iterator<Seat>> orders = new HashMap<>();
    shares.forEach(
        (arrival, share) -> orders.put(arrival, winners.apply(arrival, share).iterator()));
    return dealt.stream()
        .map(arrival -> Objects.requireNonNull(orders.get(arrival)).next())
        .toList();
  }

  static Map<Long, Integer> sizes(Map<Long, List<Seat>> parts) {
    Map<Long, Integer> sizes = new TreeMap<>();
    parts.forEach((arrival, part) -> sizes.put(arrival, part.size()));
    return sizes;
  }

  /**
   * An arrival as a class of its own. Its voters are those who approve of some of its exemplars, as
   * the other arrivals' would raise the quota for a seat.
   */
  static StoredClass alone(StoredClass stored, List<Seat> seats) {
    int[] voters =
        seats.stream()
            .flatMapToInt(seat -> seat.supporters().stream())
            .distinct()
            .sorted()
            .toArray();
    return stored
        .withSeats(seats, null)
        .withVoters(voters.length, voter -> Arrays.binarySearch(voters, voter));
  }
}
