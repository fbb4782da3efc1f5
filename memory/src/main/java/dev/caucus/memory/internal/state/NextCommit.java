package dev.caucus.memory.internal.state;

import java.util.Set;
import java.util.function.LongFunction;

/**
 * What a store is to write.
 *
 * @param newValues gives the values of new ids and of replaced ones; the store keeps them
 * @param replaced the ids whose stored values are outdated
 * @param scattered whether the next commit is likely to change exemplars all over the memory, so
 *     that keeping the values in small parts would save nothing
 */
public record NextCommit(
    Catalog catalog, LongFunction<byte[]> newValues, Set<Long> replaced, boolean scattered) {
  /** From so many changed exemplars on, they lie in much of the memory. */
  public static final int SCATTERED = 12;

  /** The first commit to a store. */
  public static NextCommit first(Catalog catalog, LongFunction<byte[]> values) {
    return new NextCommit(catalog, values, Set.of(), false);
  }
}
