package dev.caucus.memory.internal.plan;

import dev.caucus.core.Selector;
import dev.caucus.core.internal.Filter;
import dev.caucus.memory.Shrinking;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes exemplars from stored classes, and keeps their offsets true where it has features. */
final class Shrinker {
  private final MemorySettings<?> settings;
  private final ClassElections elections;
  private final @Nullable Embeddings<?> features;
  private final @Nullable Selector rebuildRule;
  private @Nullable ExemplarFilter exemplarFilter;

  Shrinker(
      MemorySettings<?> settings,
      ClassElections elections,
      @Nullable Embeddings<?> features,
      @Nullable Selector rebuildRule) {
    this.settings = settings;
    this.elections = elections;
    this.features = features;
    this.rebuildRule = rebuildRule;
  }

  /** Sets the points among which a filter looks for enemies, before any class has shrunk. */
  void filterAmong(Collection<StoredClass> classes, Embeddings.Embedded samples) {
    if (features != null) {
      exemplarFilter = new ExemplarFilter(classes, samples, features, elections);
    }
  }

  StoredClass without(StoredClass stored, Set<Long> ids) {
    return keeping(
        stored, stored.seats().stream().filter(seat -> !ids.contains(seat.id())).toList());
  }

  /** The seats that remain, in their new order. Balanced arrivals stay so. */
  List<Seat> survivors(StoredClass stored, int seats) {
    if (!electsAgain(stored.size(), seats)) {
      return List.copyOf(stored.seats().subList(0, seats));
    }
    Map<Long, List<Seat>> arrivals = BalancedArrivals.split(stored);
    if (arrivals.size() == 1) {
      return reelect(stored, seats);
    }
    return BalancedArrivals.fill(
        BalancedArrivals.deal(
            BalancedArrivals.sizes(arrivals), seats, stored.label(), settings.seed()),
        (arrival, share) ->
            survivorsOfArrival(stored, Objects.requireNonNull(arrivals.get(arrival)), share));
  }

  /** The same among the exemplars of one arrival. */
  List<Seat> survivorsOfArrival(StoredClass stored, List<Seat> own, int seats) {
    if (!electsAgain(own.size(), seats)) {
      return own.subList(0, seats);
    }
    Map<Long, Seat> byId = own.stream().collect(Collectors.toMap(Seat::id, seat -> seat));
    return reelect(BalancedArrivals.alone(stored, own), seats).stream()
        .map(winner -> Objects.requireNonNull(byId.get(winner.id())))
        .toList();
  }

  private boolean electsAgain(int exemplars, int seats) {
    return seats > 0
        && (rebuildRule != null
            || (settings.shrinking() == Shrinking.REBUILD && seats < exemplars));
  }

  private List<Seat> reelect(StoredClass stored, int seats) {
    Selector rule = rebuildRule == null ? settings.selector() : rebuildRule;
    List<Seat> voted = stored.seats().stream().filter(seat -> !seat.streamed()).toList();
    if (!rule.countsBallots() || voted.isEmpty()) {
      return reelect(stored, rule, seats);
    }
    // No voter has seen the streamed exemplars, so they keep their ranks, and the others are
    // contested.
    List<Seat> places = stored.seats().subList(0, seats);
    int contested = (int) places.stream().filter(seat -> !seat.streamed()).count();
    Iterator<Seat> winners = reelect(stored.withSeats(voted, null), rule, contested).iterator();
    return places.stream().map(seat -> seat.streamed() ? seat : winners.next()).toList();
  }

  private List<Seat> reelect(StoredClass stored, Selector rule, int seats) {
    return elections.reelect(
        stored,
        features == null ? null : rowsOf(features, stored),
        rule instanceof Filter && exemplarFilter != null ? exemplarFilter.on(stored, rule) : rule,
        seats);
  }

  /** Returns the class itself if nothing changes. */
  StoredClass to(StoredClass stored, int seats) {
    boolean stays = seats == stored.size() && !electsAgain(seats, seats);
    return stays ? stored : keeping(stored, survivors(stored, seats));
  }

  private StoredClass keeping(StoredClass stored, List<Seat> kept) {
    if (kept.size() == stored.size()) {
      return stored.withSeats(kept, stored.offset());
    }
    if (features == null || stored.offset() == null || kept.isEmpty()) {
      return stored.withSeats(kept, null);
    }
    features.embedExemplars(List.of(stored));
    return stored.withSeats(kept, features.offsetAmong(kept, stored));
  }

  private static List<float[]> rowsOf(Embeddings<?> features, StoredClass stored) {
    features.embedExemplars(List.of(stored));
    return features.of(stored.seats());
  }
}
