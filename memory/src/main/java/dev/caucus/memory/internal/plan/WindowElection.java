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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Admits some of a window's samples. The balanced reservoir decides how many of each class enter
 * and whom they displace, without looking at them, so no time is favoured. The robust order decides
 * who enters, and ranks the class anew, so that it gives up its weakest when it has to shrink.
 *
 * <p>A class offers the reservoir two places for every three samples, rounded up, so one that is
 * rare in the window, with no classmate to vouch for it, is admitted like any other. Exemplars vote
 * beside the window, as classmates and as enemies.
 */
final class WindowElection {
  /** At most so many exemplars are embedded for each sample of a full window. */
  private static final int EXEMPLARS_PER_SAMPLE = 4;

  private final List<Pick> window;
  private final DraftCatalog draft;
  private final RandomGenerator random;
  // By class, the seats that the window has gained, still unfilled.
  private final SortedMap<Integer, List<Seat>> reserved = new TreeMap<>();
  private final Map<Integer, Long> arrivals;

  /**
   * Counts the samples in the draft, and reserves the seats that they gain.
   *
   * @param window the samples in the order of their arrival, without those that are stored
   */
  WindowElection(List<Pick> window, DraftCatalog draft, int capacity, RandomGenerator random) {
    this.window = window;
    this.draft = draft;
    this.random = random;
    arrivals =
        window.stream()
            .collect(Collectors.groupingBy(Pick::label, TreeMap::new, Collectors.counting()));
    reserveSeats(new Reservoir(draft, capacity, true, random));
  }

  int admissions() {
    return reserved.values().stream().mapToInt(List::size).sum();
  }

  private static long eligible(long samples) {
    return (2 * samples + 2) / 3;
  }

  private void reserveSeats(Reservoir reservoir) {
    Map<Integer, Integer> counted = new HashMap<>();
    for (Pick sample : window) {
      int label = sample.label();
      draft.see(label);
      long all = Objects.requireNonNull(arrivals.get(label));
      long places = eligible(all);
      int nth = counted.merge(label, 1, Integer::sum);
      boolean isPlace = nth * places / all > (nth - 1) * places / all;
      if (isPlace && reservoir.admits(label, (double) all / places)) {
        reserved.computeIfAbsent(label, key -> new ArrayList<>()).add(reservoir.seat(label));
      }
    }
    reserved.forEach((label, seats) -> seats.retainAll(draft.seats(label)));
    reserved.values().removeIf(List::isEmpty);
  }

  /** Gives the reserved seats to samples of the window. */
  void fill(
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
    for (int label : voting) {
      List<Pick> members = IntStream.of(points.rowsOf(label)).mapToObj(all::get).toList();
      fill(label, members.stream().map(Pick::seat).toList(), election.ofClass(label), elections);
    }
  }

  /** Takes a class's rows in its election, of which the window's come first. */
  private void fill(int label, List<Seat> rows, Election ofClass, ClassElections elections) {
    int newcomers = Math.toIntExact(Objects.requireNonNull(arrivals.get(label)));
    List<Seat> vacant = Objects.requireNonNull(reserved.get(label));
    Set<Long> seated = draft.seats(label).stream().map(Seat::id).collect(Collectors.toSet());
    List<Integer> kept = new ArrayList<>();
    List<Seat> places = new ArrayList<>(vacant);
    for (int row = newcomers; row < rows.size(); row++) {
      if (seated.contains(rows.get(row).id())) {
        kept.add(row);
        places.add(rows.get(row));
      }
    }
    // Always taking the first would fill a class with copies of its prototype.
    List<Integer> winners = winners(ofClass, newcomers, vacant.size());
    vacant.forEach(seat -> kept.add(winners.remove(random.nextInt(winners.size()))));
    int[] order =
        elections.order(
            ofClass,
            kept.stream().mapToInt(row -> row).sorted().toArray(),
            Selectors.robustPhragmen());
    draft.refill(label, places, IntStream.of(order).mapToObj(rows::get).toList());
  }

  /**
   * The newcomers in the eligible part of a class's order, or the first that are needed, if more.
   */
  private static List<Integer> winners(Election ofClass, int newcomers, int needed) {
    int rows = ofClass.points().size();
    int[] order = ofClass.electExactly(Selectors.robustPhragmen(), rows).rows();
    List<Integer> winners = new ArrayList<>();
    for (int rank = 0; rank < eligible(rows) || winners.size() < needed; rank++) {
      if (order[rank] < newcomers) {
        winners.add(order[rank]);
      }
    }
    return winners;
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
