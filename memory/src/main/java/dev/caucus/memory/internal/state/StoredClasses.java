package dev.caucus.memory.internal.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A memory's classes, by label and by size, and its seats by id. It is immutable. */
public final class StoredClasses {
  public static final StoredClasses NONE =
      new StoredClasses(
          PersistentList.sortedBy(StoredClass::label, StoredClass::size),
          Sampler.of(List.of()),
          PersistentList.sortedBy(Seat::id));

  private final PersistentList<StoredClass> byLabel;
  private final Sampler sampler;
  private final PersistentList<Seat> byId;

  private StoredClasses(
      PersistentList<StoredClass> byLabel, Sampler sampler, PersistentList<Seat> byId) {
    this.byLabel = byLabel;
    this.sampler = sampler;
    this.byId = byId;
  }

  /** By rising label, with those that have no seat. Each weighs as much as it has seats. */
  public PersistentList<StoredClass> all() {
    return byLabel;
  }

  /** All classes' seats, by rising id. */
  public PersistentList<Seat> seats() {
    return byId;
  }

  public Sampler sampler() {
    return sampler;
  }

  public @Nullable StoredClass find(int label) {
    return byLabel.find(label);
  }

  /** Those of some classes that there are. */
  public List<StoredClass> among(IntStream labels) {
    return labels.mapToObj(this::find).filter(Objects::nonNull).toList();
  }

  public boolean holds(long id) {
    return byId.find(id) != null;
  }

  /** The seats whose ids another state does not have. */
  public List<Seat> seatsNotIn(StoredClasses other) {
    return byId.notIn(other.byId).stream().filter(seat -> !other.holds(seat.id())).toList();
  }

  /** Adds or replaces classes, at a cost that follows their sizes. */
  public StoredClasses with(Collection<StoredClass> classes) {
    List<StoredClass> old = among(classes.stream().mapToInt(StoredClass::label));
    Set<Seat> left = Collections.newSetFromMap(new IdentityHashMap<>());
    old.forEach(stored -> left.addAll(stored.seats()));
    List<Seat> came = new ArrayList<>();
    for (StoredClass stored : classes) {
      for (Seat seat : stored.seats()) {
        if (!left.remove(seat)) {
          came.add(seat);
        }
      }
    }
    return new StoredClasses(
        byLabel.updated(List.of(), classes),
        sampler.updated(old, classes),
        byId.updated(byId.keysOf(left), came));
  }

  /** The same for a class whose changed seats are known, at a cost that follows their number. */
  public StoredClasses with(StoredClass stored, List<Seat> left, List<Seat> came) {
    StoredClass old = Objects.requireNonNullElse(find(stored.label()), stored);
    boolean keepsItsKey = old.size() == stored.size();
    return new StoredClasses(
        byLabel.updated(List.of(), List.of(stored)),
        sampler.updated(keepsItsKey ? List.of() : List.of(old), List.of(stored)),
        byId.updated(byId.keysOf(left), came));
  }

  public StoredClasses without(Collection<Integer> labels) {
    List<StoredClass> old = among(labels.stream().mapToInt(label -> label));
    List<Seat> left = old.stream().flatMap(stored -> stored.seats().stream()).toList();
    return new StoredClasses(
        byLabel.updated(byLabel.keysOf(old), List.of()),
        sampler.updated(old, List.of()),
        byId.updated(byId.keysOf(left), List.of()));
  }
}
