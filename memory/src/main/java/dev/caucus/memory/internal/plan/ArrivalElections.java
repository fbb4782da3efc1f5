package dev.caucus.memory.internal.plan;

import dev.caucus.core.Ballots;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The elections that a commit's samples hold. The points are all stored exemplars, followed by the
 * samples, so that every other class is an enemy.
 *
 * <p>When a class returns, its new samples elect among themselves, and the two orders are merged.
 * One joint election would not be proportional: the old voters cannot approve of the new samples.
 */
final class ArrivalElections {
  private final Embeddings<?> features;
  private final ClassElections elections;
  private final Shrinker shrinker;
  private final Selector rule;
  private final List<Seat> stored = new ArrayList<>();
  private final int[] sampleOfRow;
  private final Points points;
  private final Election election;
  private final Map<Long, Integer> sampleOfId = new HashMap<>();
  private final long firstId;

  /**
   * Sets the points out.
   *
   * @param samples the places of the samples that take part
   * @param joint the classes whose exemplars, if they have any, vote and stand beside the samples
   */
  ArrivalElections(
      SortedMap<Integer, StoredClass> classes,
      Embeddings.Embedded embedded,
      int[] samples,
      IntPredicate joint,
      Selector rule,
      Embeddings<?> features,
      ClassElections elections,
      Shrinker shrinker,
      long firstId) {
    this.features = features;
    this.elections = elections;
    this.shrinker = shrinker;
    this.rule = rule;
    this.sampleOfRow = samples;
    this.firstId = firstId;
    features.embedExemplars(classes.values());
    IntStream.Builder labels = IntStream.builder();
    for (StoredClass each : classes.values()) {
      stored.addAll(each.seats());
      each.seats().forEach(seat -> labels.add(each.label()));
    }
    List<float[]> rows = new ArrayList<>(features.of(stored));
    for (int sample : samples) {
      rows.add(embedded.rows().get(sample));
      labels.add(embedded.labels()[sample]);
    }
    points = Points.of(rows.toArray(float[][]::new), labels.build().toArray());
    int[] voting = Arrays.stream(embedded.labels()).distinct().filter(joint).toArray();
    election = elections.amongArrivals(points, rule, voting);
  }

  /** For each new exemplar's id, the place of its sample. */
  Map<Long, Integer> sampleOfId() {
    return sampleOfId;
  }

  /** Elects among all of a class's points, which become its electorate. */
  StoredClass electAfresh(int label, long seenBefore, int seats) {
    int[] rows = points.rowsOf(label);
    Election own = election.ofClass(label);
    List<Seat> winners = elect(own, rows, seats);
    return withMean(
        label,
        Math.max(seenBefore, rows.length),
        rows.length,
        winners,
        ClassElections.classMean(own, rule));
  }

  /** Gives a returning class's old and new samples their shares of its seats. */
  StoredClass electReturning(StoredClass old, int seats, MemorySettings<?> settings) {
    int label = old.label();
    int[] rows = Arrays.stream(points.rowsOf(label)).filter(row -> row >= stored.size()).toArray();
    int[] present =
        IntStream.range(0, points.size())
            .filter(row -> row >= stored.size() || points.label(row) != label)
            .toArray();
    Election own = elections.amongArrivals(points.subset(present), rule, label).ofClass(label);
    IntFunction<List<Seat>> newcomers =
        share -> elect(own, rows, share).stream().map(seat -> seat.behind(old.voters())).toList();
    long seen = old.seen() + rows.length;
    List<Seat> merged;
    double oldShare;
    if (settings.balanceArrivals()) {
      Map<Long, List<Seat>> earlier = BalancedArrivals.split(old);
      merged = mergeInTurns(old, earlier, rows.length, newcomers, seats, settings.seed());
      oldShare = earlier.size() / (earlier.size() + 1.0);
    } else {
      merged = mergeBySize(old, rows.length, newcomers, seats, settings.seed());
      oldShare = (double) old.seen() / seen;
    }
    float[] ofNew = ClassElections.classMean(own, rule);
    float[] mean =
        old.size() == 0
            ? ofNew
            : RowArithmetic.combine(oldShare, features.classMean(old), 1 - oldShare, ofNew);
    return withMean(label, seen, Math.addExact(old.voters(), rows.length), merged, mean);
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

  private List<Seat> elect(Election ofClass, int[] rows, int seats) {
    List<Seat> winners = new ArrayList<>();
    for (int winner : elections.elect(ofClass, rule, seats)) {
      Ballots ballots = ofClass.ballots();
      Seat seat = ClassElections.seat(idOf(rows[winner]), ballots, winner);
      features.put(seat, points.features(rows[winner]));
      winners.add(seat);
    }
    elections.noteAccuracy(ofClass);
    return winners;
  }

  private long idOf(int row) {
    if (row < stored.size()) {
      return stored.get(row).id();
    }
    long id = firstId + sampleOfId.size();
    sampleOfId.put(id, sampleOfRow[row - stored.size()]);
    return id;
  }

  private StoredClass withMean(int label, long seen, int voters, List<Seat> seats, float[] mean) {
    float[] offset =
        seats.isEmpty() ? null : RowArithmetic.combine(1, mean, -1, features.meanOf(seats));
    return new StoredClass(label, seen, voters, seats, offset);
  }
}
