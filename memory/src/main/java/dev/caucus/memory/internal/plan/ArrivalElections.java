package dev.caucus.memory.internal.plan;

import dev.caucus.core.Election;
import dev.caucus.core.Selector;
import dev.caucus.core.internal.Filter;
import dev.caucus.memory.internal.state.PersistentList;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The elections that a commit's samples hold. All stored exemplars take part, so that every other
 * class is an enemy, and one search serves all classes.
 *
 * <p>When a class returns, its new samples elect among themselves, and the two orders are merged.
 * One joint election would not be proportional: the old voters cannot approve of the new samples.
 */
final class ArrivalElections {
  /** An election whose points are these exemplars, followed by the samples. */
  private record Search(List<Seat> exemplars, Election election) {}

  private final List<Seat> stored;
  private final Embeddings.Embedded samples;
  private final Selector rule;
  private final Embeddings<?> features;
  private final ClassElections elections;
  private final Shrinker shrinker;
  private final long firstId;
  private final Search shared;
  private final List<Integer> winningSamples = new ArrayList<>();

  /**
   * Sets the points out.
   *
   * @param returning the classes whose exemplars do not vote or stand beside their samples
   */
  ArrivalElections(
      StoredClasses classes,
      Embeddings.Embedded samples,
      Set<Integer> voting,
      Set<Integer> returning,
      Selector rule,
      Embeddings<?> features,
      ClassElections elections,
      Shrinker shrinker,
      long firstId) {
    this.samples = samples;
    this.rule = rule;
    this.features = features;
    this.elections = elections;
    this.shrinker = shrinker;
    this.firstId = firstId;
    features.embedExemplars(classes.all());
    stored = classes.all().stream().flatMap(each -> each.seats().stream()).toList();
    shared =
        rule instanceof Filter
            ? search(voting.stream().filter(label -> !returning.contains(label)).toList(), Set.of())
            : search(voting, returning);
  }

  /** The places of the samples that have won, in the order of their ids. */
  List<Integer> winningSamples() {
    return winningSamples;
  }

  /** Elects among all of a class's points, which become its electorate. */
  StoredClass electAfresh(int label, long seenBefore, int seats) {
    Election own = shared.election().ofClass(label);
    int voters = own.points().size();
    List<Seat> winners = elect(shared, own, seats);
    return new StoredClass(
        label,
        Math.max(seenBefore, voters),
        voters,
        seats > 0 && own.ballots().isApproximate(),
        PersistentList.copyOf(winners),
        offsetOf(winners, ClassElections.classMean(own, rule)));
  }

  /** Gives a returning class's old and new samples their shares of its seats. */
  StoredClass electReturning(StoredClass old, int seats, MemorySettings<?> settings) {
    int label = old.label();
    // A filter sees only an election's points, so each class needs one with all its enemies there.
    Search search = rule instanceof Filter ? search(Set.of(label), Set.of(label)) : shared;
    Election own = search.election().ofClass(label);
    int arrived = own.points().size();
    IntFunction<List<Seat>> newcomers =
        share ->
            elect(search, own, share).stream()
                .map(seat -> seat.renumbered(voter -> old.voters() + voter))
                .toList();
    long seen = old.seen() + arrived;
    int earlierWinners = winningSamples.size();
    List<Seat> merged;
    double oldShare;
    if (settings.balanceArrivals()) {
      Map<Long, List<Seat>> earlier = BalancedArrivals.split(old);
      merged = mergeInTurns(old, earlier, arrived, newcomers, seats, settings.seed());
      oldShare = earlier.size() / (earlier.size() + 1.0);
    } else {
      merged = mergeBySize(old, arrived, newcomers, seats, settings.seed());
      oldShare = (double) old.seen() / seen;
    }
    float[] ofNew = ClassElections.classMean(own, rule);
    float[] mean =
        old.size() == 0
            ? ofNew
            : RowArithmetic.combine(oldShare, features.classMean(old), 1 - oldShare, ofNew);
    return new StoredClass(
        label,
        seen,
        Math.addExact(old.voters(), arrived),
        old.approximate()
            || (winningSamples.size() > earlierWinners && own.ballots().isApproximate()),
        PersistentList.copyOf(merged),
        offsetOf(merged, mean));
  }

  private Search search(Collection<Integer> voting, Set<Integer> onlyEnemies) {
    Map<Boolean, List<Seat>> aside =
        stored.stream()
            .collect(Collectors.partitioningBy(seat -> onlyEnemies.contains(seat.label())));
    List<Seat> exemplars = aside.getOrDefault(false, List.of());
    return new Search(
        exemplars,
        elections.amongArrivals(
            features.pointsOf(exemplars, samples),
            features.pointsOf(aside.getOrDefault(true, List.of()), Embeddings.Embedded.NONE),
            rule,
            voting.stream().mapToInt(label -> label).toArray()));
  }

  private List<Seat> mergeBySize(
      StoredClass old, int samples, IntFunction<List<Seat>> newcomers, int seats, long seed) {
    boolean[] goesToOld = Interleaving.deal(old, samples, seats, seed);
    int oldSeats = (int) IntStream.range(0, seats).filter(seat -> goesToOld[seat]).count();
    var elected = newcomers.apply(seats - oldSeats).iterator();
    var survivors = shrinker.survivors(old, oldSeats).iterator();
    List<Seat> merged = new ArrayList<>();
    for (boolean isOld : goesToOld) {
      merged.add(isOld ? survivors.next().ofArrival(0) : elected.next());
    }
    return merged;
  }

  private List<Seat> mergeInTurns(
      StoredClass old,
      Map<Long, List<Seat>> earlier,
      int samples,
      IntFunction<List<Seat>> newcomers,
      int seats,
      long seed) {
    Map<Long, Integer> candidates = BalancedArrivals.sizes(earlier);
    candidates.put(old.seen(), samples);
    return BalancedArrivals.fill(
        BalancedArrivals.deal(candidates, seats, old.label(), seed),
        (arrival, share) -> {
          List<Seat> kept = earlier.get(arrival);
          return kept != null
              ? shrinker.survivorsOfArrival(old, kept, share)
              : newcomers.apply(share).stream().map(seat -> seat.ofArrival(arrival)).toList();
        });
  }

  private List<Seat> elect(Search search, Election ofClass, int seats) {
    int label = ofClass.points().label(0);
    int[] rows = search.election().points().rowsOf(label);
    List<Seat> winners = new ArrayList<>();
    for (int winner : elections.elect(ofClass, rule, seats)) {
      Seat seat =
          Seat.elected(label, idOf(search, rows[winner]), ofClass.ballots().supportersOf(winner));
      features.put(seat, ofClass.points().features(winner));
      winners.add(seat);
    }
    elections.noteAccuracy(ofClass);
    return winners;
  }

  private long idOf(Search search, int row) {
    if (row < search.exemplars().size()) {
      return search.exemplars().get(row).id();
    }
    winningSamples.add(row - search.exemplars().size());
    return firstId + winningSamples.size() - 1;
  }

  private float @Nullable [] offsetOf(List<Seat> seats, float[] mean) {
    return seats.isEmpty() ? null : RowArithmetic.combine(1, mean, -1, features.meanOf(seats));
  }
}
