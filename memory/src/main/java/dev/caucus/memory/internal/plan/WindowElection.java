package dev.caucus.memory.internal.plan;

import dev.caucus.core.Ballots;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import dev.caucus.memory.internal.state.Sampler;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Admits some of a window's samples. The balanced reservoir decides how many of each class enter
 * and whom they displace, without looking at them, so no time is favoured. The robust order decides
 * who enters, and ranks the class anew, so that it gives up its weakest when it has to shrink.
 *
 * <p>A class offers the reservoir two places for every three samples, rounded up, so one that is
 * rare in the window, with no classmate to vouch for it, is admitted like any other. The third
 * sample takes a seat only if that would stay free. Exemplars vote beside the window, as classmates
 * and as enemies.
 *
 * <p>A stray label looks like a rare class, and is admitted as one. So a row that nobody approves
 * of, old or new, holds a seat only while its class has no approved row without one. That never
 * changes how many seats a class has.
 */
final class WindowElection {
  /** At most so many exemplars are embedded for each sample of a full window. */
  private static final int EXEMPLARS_PER_SAMPLE = 4;

  private static final Selector ROBUST = Selectors.robustPhragmen();

  private final List<Seat> window;
  private final DraftClasses draft;
  private final RandomGenerator random;
  // By class, the seats that the window has gained, still unfilled.
  private final SortedMap<Integer, List<Seat>> vacancies = new TreeMap<>();
  private final Map<Integer, Long> arrivals;
  private long nextId;

  /**
   * Counts the samples in the draft, and reserves the seats that they gain.
   *
   * @param window the samples in the order of their arrival, without those that are stored
   */
  WindowElection(
      List<Seat> window, DraftClasses draft, int capacity, long nextId, RandomGenerator random) {
    this.window = window;
    this.draft = draft;
    this.nextId = nextId;
    this.random = random;
    arrivals =
        window.stream()
            .collect(Collectors.groupingBy(Seat::label, TreeMap::new, Collectors.counting()));
    reserveSeats(new Reservoir(draft, capacity, true, random));
  }

  boolean hasVacancies() {
    return !vacancies.isEmpty();
  }

  StoredClasses classes() {
    return draft.classes();
  }

  long nextId() {
    return nextId;
  }

  private static long eligible(long samples) {
    return (2 * samples + 2) / 3;
  }

  private void reserveSeats(Reservoir reservoir) {
    Map<Integer, Integer> counted = new HashMap<>();
    List<Seat> reserved = new ArrayList<>();
    for (Seat sample : window) {
      int label = sample.label();
      reservoir.see(label);
      long all = Objects.requireNonNull(arrivals.get(label));
      long places = eligible(all);
      int nth = counted.merge(label, 1, Integer::sum);
      boolean isPlace = nth * places / all > (nth - 1) * places / all;
      if (reservoir.hasFreeSeat() || (isPlace && reservoir.admits(label, (double) all / places))) {
        Seat seat = Seat.streamed(label, nextId++);
        reservoir.seat(seat);
        reserved.add(seat);
      }
    }
    reserved.stream()
        .filter(seat -> draft.classes().holds(seat.id()))
        .forEach(
            seat -> vacancies.computeIfAbsent(seat.label(), label -> new ArrayList<>()).add(seat));
  }

  /** The window, and then a draw of the exemplars, in which those of its classes come first. */
  List<Seat> drawVoters(StoredClasses exemplars, int windowSize) {
    List<StoredClass> present =
        exemplars.among(arrivals.keySet().stream().mapToInt(label -> label));
    List<Seat> voters = new ArrayList<>(window);
    long most = window.size() + (long) EXEMPLARS_PER_SAMPLE * windowSize;
    for (Sampler some :
        List.of(Sampler.of(present), exemplars.sampler().updated(present, List.of()))) {
      voters.addAll(
          some.take((int) Math.min(some.size(), most - voters.size()), some.uniform(random)));
    }
    return voters;
  }

  /** Gives the vacancies to samples of the window. The voters must have their features. */
  void fill(List<Seat> voters, Embeddings<?> features, ClassElections elections) {
    Points points = features.pointsOf(voters, Embeddings.Embedded.NONE);
    int[] voting = vacancies.keySet().stream().mapToInt(label -> label).toArray();
    Election election = elections.among(points, ROBUST, voting);
    for (int label : voting) {
      List<Seat> members = IntStream.of(points.rowsOf(label)).mapToObj(voters::get).toList();
      fill(label, members, election.ofClass(label), elections);
    }
  }

  /** Takes a class's rows in its election, of which the window's come first. */
  private void fill(int label, List<Seat> rows, Election ofClass, ClassElections elections) {
    int newcomers = Math.toIntExact(Objects.requireNonNull(arrivals.get(label)));
    List<Seat> vacant = Objects.requireNonNull(vacancies.get(label));
    List<Integer> kept = new ArrayList<>();
    for (int row = newcomers; row < rows.size(); row++) {
      if (draft.classes().holds(rows.get(row).id())) {
        kept.add(row);
      }
    }
    Set<Seat> places = Collections.newSetFromMap(new IdentityHashMap<>());
    places.addAll(vacant);
    kept.forEach(row -> places.add(rows.get(row)));

    int[] all = ofClass.electExactly(ROBUST, rows.size()).rows();
    // Always taking the first would fill a class with copies of its prototype.
    List<Integer> winners = winners(all, newcomers, vacant.size());
    vacant.forEach(seat -> kept.add(removeRandom(winners)));
    replaceUnsupported(kept, ofClass.ballots());

    int[] order =
        elections.order(ofClass, kept.stream().mapToInt(row -> row).sorted().toArray(), ROBUST);
    List<Seat> seated = IntStream.of(order).mapToObj(rows::get).toList();
    Iterator<Seat> ranked = seated.iterator();
    draft.edit(
        label,
        draft.get(label).seats().stream()
            .map(seat -> places.contains(seat) ? ranked.next() : seat)
            .toList(),
        List.copyOf(places),
        seated);
  }

  /**
   * The newcomers in the eligible part of a class's order, or the first that are needed, if more.
   */
  private static List<Integer> winners(int[] order, int newcomers, int needed) {
    List<Integer> winners = new ArrayList<>();
    for (int rank = 0; rank < eligible(order.length) || winners.size() < needed; rank++) {
      if (order[rank] < newcomers) {
        winners.add(order[rank]);
      }
    }
    return winners;
  }

  /**
   * Passes the seats of rows that nobody approves of to approved rows, as long as there are any.
   */
  private void replaceUnsupported(List<Integer> kept, Ballots ballots) {
    Set<Integer> seated = new HashSet<>(kept);
    IntPredicate isSupported = row -> ballots.supportersOf(row).length > 0;
    List<Integer> substitutes =
        IntStream.range(0, ballots.candidates())
            .filter(isSupported.and(row -> !seated.contains(row)))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    kept.replaceAll(
        row -> isSupported.test(row) || substitutes.isEmpty() ? row : removeRandom(substitutes));
  }

  private int removeRandom(List<Integer> rows) {
    return rows.remove(random.nextInt(rows.size()));
  }
}
