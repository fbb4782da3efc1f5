package dev.caucus.memory.internal.plan;

import dev.caucus.core.Selector;
import dev.caucus.core.internal.Filter;
import dev.caucus.memory.Shrinking;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.Collection;
import java.util.List;
import java.util.Set;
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

  /** The seats that remain, in their new order. */
  List<Seat> survivors(StoredClass stored, int seats) {
    boolean rebuilds =
        rebuildRule != null || (settings.shrinking() == Shrinking.REBUILD && seats < stored.size());
    if (!rebuilds || seats == 0) {
      return List.copyOf(stored.seats().subList(0, seats));
    }
    Selector rule = rebuildRule == null ? settings.selector() : rebuildRule;
    if (rule instanceof Filter && exemplarFilter != null) {
      rule = exemplarFilter.on(stored, rule);
    }
    return elections.reelect(
        stored, features == null ? null : rowsOf(features, stored), rule, seats);
  }

  StoredClass to(StoredClass stored, int seats) {
    return keeping(stored, survivors(stored, seats));
  }

  private StoredClass keeping(StoredClass stored, List<Seat> kept) {
    float[] offset = kept.size() == stored.size() ? stored.offset() : newOffset(stored, kept);
    return new StoredClass(stored.label(), stored.seen(), stored.voters(), kept, offset);
  }

  private float @Nullable [] newOffset(StoredClass stored, List<Seat> kept) {
    if (features == null || stored.offset() == null || kept.isEmpty()) {
      return null;
    }
    features.embedExemplars(List.of(stored));
    return features.fitsOffset(stored)
        ? RowArithmetic.combine(1, features.classMean(stored), -1, features.meanOf(kept))
        : null;
  }

  private static List<float[]> rowsOf(Embeddings<?> features, StoredClass stored) {
    features.embedExemplars(List.of(stored));
    return features.of(stored.seats());
  }
}
