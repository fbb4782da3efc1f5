package dev.caucus.memory.internal.plan;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selectors;
import dev.caucus.memory.internal.state.Sampler;
import dev.caucus.memory.internal.state.Sampler.Pick;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Admits some of a window's samples. The balanced reservoir decides how many of each class enter
 * and who leaves, without looking at them, so no time is favoured. The robust order decides who
 * enters.
 *
 * <p>A class offers the reservoir half as many places as it has samples, rounded up, so one that is
 * rare in the window, with no classmate to vouch for it, is admitted like any other. Exemplars vote
 * beside the window, as classmates and as enemies.
 */
final class WindowElection {
  /** At most so many exemplars are embedded for each sample of a full window. */
  private static final int EXEMPLARS_PER_SAMPLE = 4;

  private final List<Pick> window;
  private final RandomGenerator random;
  private final Map<Integer, Long> arrivals;

  /** Takes the window's samples in the order of their arrival, without those that are stored. */
  WindowElection(List<Pick> window, RandomGenerator random) {
    this.window = window;
    this.random = random;
    arrivals =
        window.stream()
            .collect(Collectors.groupingBy(Pick::label, TreeMap::new, Collectors.counting()));
  }

  /** Counts the samples, and returns by class the seats that they have gained, still unfilled. */
  SortedMap<Integer, List<Seat>> reserveSeats(Reservoir reservoir) {
    DraftCatalog draft = reservoir.draft();
    SortedMap<Integer, List<Seat>> reserved = new TreeMap<>();
    Map<Integer, Integer> counted = new HashMap<>();
    for (Pick sample : window) {
      int label = sample.label();
      draft.see(label);
      long all = Objects.requireNonNull(arrivals.get(label));
      long places = (all + 1) / 2;
      boolean isPlace = (all - counted.merge(label, 1, Integer::sum)) % 2 == 0;
      if (isPlace && reservoir.admits(label, (double) all / places)) {
        reserved.computeIfAbsent(label, key -> new ArrayList<>()).add(reservoir.seat(label));
      }
    }
    reserved.forEach((label, seats) -> seats.retainAll(draft.seats(label)));
    reserved.values().removeIf(List::isEmpty);
    return reserved;
  }

  /** Returns for each reserved seat's id the id of the window's sample that fills it. */
  Map<Long, Long> fill(
      SortedMap<Integer, List<Seat>> reserved,
      Collection<StoredClass> stored,
      int windowSize,
      Embeddings<?> features,
      ClassElections elections) {
    List<Pick> all = new ArrayList<>(window);
    all.addAll(electorate(stored, (long) EXEMPLARS_PER_SAMPLE * windowSize));
    features.embed(all);
    Points points =
        Points.of(
            features.of(all.stream().map(Pick::seat).toList()).toArray(float[][]::new),
            all.stream().mapToInt(Pick::label).toArray());
    int[] voting = reserved.keySet().stream().mapToInt(label -> label).toArray();
    Election election = elections.among(points, Selectors.robustPhragmen(), voting);
    Map<Long, Long> filled = new HashMap<>();
    reserved.forEach(
        (label, seats) -> {
          List<Integer> winners =
              winners(election.ofClass(label), points.rowsOf(label), seats.size());
          // Always taking the first would fill a class with copies of its prototype.
          for (Seat seat : seats) {
            int row = winners.remove(random.nextInt(winners.size()));
            filled.put(seat.id(), all.get(row).seat().id());
          }
        });
    return filled;
  }

  /**
   * The window's rows in the first half of a class's order, or the first that are needed, if more.
   */
  private List<Integer> winners(Election ofClass, int[] rows, int needed) {
    List<Integer> winners = inWindow(ofClass, rows, (rows.length + 1) / 2);
    return winners.size() >= needed
        ? winners
        : new ArrayList<>(inWindow(ofClass, rows, rows.length).subList(0, needed));
  }

  private List<Integer> inWindow(Election ofClass, int[] rows, int seats) {
    return IntStream.of(ofClass.electExactly(Selectors.robustPhragmen(), seats).rows())
        .map(winner -> rows[winner])
        .filter(row -> row < window.size())
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A draw of the exemplars, in which those of the window's classes come first. */
  private List<Pick> electorate(Collection<StoredClass> stored, long most) {
    List<Pick> drawn = new ArrayList<>();
    for (boolean inWindow : new boolean[] {true, false}) {
      Sampler some =
          new Sampler(
              stored.stream()
                  .filter(each -> arrivals.containsKey(each.label()) == inWindow)
                  .toList());
      drawn.addAll(some.uniform((int) Math.min(some.size(), most - drawn.size()), random));
    }
    return drawn;
  }
}
