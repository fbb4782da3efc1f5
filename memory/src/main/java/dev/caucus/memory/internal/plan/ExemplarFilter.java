package dev.caucus.memory.internal.plan;

import dev.caucus.core.Ballots;
import dev.caucus.core.Points;
import dev.caucus.core.Selector;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a filter such as ENN for a rebuild. A class alone would have no enemies, so the filter sees
 * every exemplar and the commit's samples, each with its label, and the stored ballots.
 */
final class ExemplarFilter {
  private final Embeddings<?> features;
  private final ClassElections elections;
  private final List<StoredClass> classes;
  private final Embeddings.Embedded samples;
  private @Nullable Set<Long> kept;

  ExemplarFilter(
      Collection<StoredClass> classes,
      Embeddings.Embedded samples,
      Embeddings<?> features,
      ClassElections elections) {
    this.classes = List.copyOf(classes);
    this.samples = samples;
    this.features = features;
    this.elections = elections;
  }

  /** A selector that gives the filter's verdict on one class. A commit has only one filter. */
  Selector on(StoredClass stored, Selector filter) {
    if (kept == null) {
      kept = run(filter);
    }
    Set<Long> ids = kept;
    int[] ranks =
        IntStream.range(0, stored.size())
            .filter(rank -> ids.contains(stored.seats().get(rank).id()))
            .toArray();
    return (election, seats) -> ranks;
  }

  private Set<Long> run(Selector filter) {
    features.embedExemplars(classes);
    List<Seat> seats = classes.stream().flatMap(stored -> stored.seats().stream()).toList();
    Points points = features.pointsOf(seats, samples);
    int[] winners = elections.among(points, ballots(points.size())).elect(filter, 0).rows();
    return IntStream.of(winners)
        .filter(row -> row < seats.size())
        .mapToObj(row -> seats.get(row).id())
        .collect(Collectors.toSet());
  }

  /** All classes' voters, one class after the other. */
  private Ballots ballots(int candidates) {
    List<int[]> all = new ArrayList<>();
    int firstRow = 0;
    for (StoredClass stored : classes) {
      Ballots own = stored.ballots();
      int shift = firstRow;
      for (int voter = 0; voter < own.voters(); voter++) {
        all.add(IntStream.of(own.approvedBy(voter)).map(rank -> shift + rank).toArray());
      }
      firstRow += stored.size();
    }
    return Ballots.of(candidates, all.toArray(int[][]::new));
  }
}
