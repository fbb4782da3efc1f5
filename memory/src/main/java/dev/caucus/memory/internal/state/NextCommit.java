package dev.caucus.memory.internal.state;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * What a store is to write.
 *
 * @param written the ids that are new or have a new value
 * @param values gives their values; the store keeps them
 * @param left the ids that the last commit had, and this one has not
 * @param scattered how many exemplars were hit at random, as the next commit's may well be too
 */
public record NextCommit(
    Catalog catalog,
    Set<Long> written,
    LongFunction<byte[]> values,
    Set<Long> left,
    int scattered) {
  /** The first commit to a store. */
  public static NextCommit first(Catalog catalog, LongFunction<byte[]> values) {
    return after(StoredClasses.NONE, catalog, values, Set.of(), 0);
  }

  /** Takes the classes of the last commit, and the ids whose values have been replaced since. */
  public static NextCommit after(
      StoredClasses last,
      Catalog catalog,
      LongFunction<byte[]> values,
      Set<Long> replaced,
      int scattered) {
    StoredClasses now = catalog.classes();
    Set<Long> written = idsOf(now.seatsNotIn(last));
    replaced.stream().filter(now::holds).forEach(written::add);
    return new NextCommit(catalog, written, values, idsOf(last.seatsNotIn(now)), scattered);
  }

  public NextCommit withCatalog(Catalog other) {
    return new NextCommit(other, written, values, left, scattered);
  }

  private static Set<Long> idsOf(List<Seat> seats) {
    return seats.stream().map(Seat::id).collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
