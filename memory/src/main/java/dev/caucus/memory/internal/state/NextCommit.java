package dev.caucus.memory.internal.state;

import java.util.function.LongFunction;

/**
 * What a store is to write.
 *
 * @param arrivals gives the values that the last commit lacks; the store keeps them
 * @param scattered whether the next commit is likely to remove exemplars all over the memory, so
 *     that keeping the values in small parts would save nothing
 */
public record NextCommit(Catalog catalog, LongFunction<byte[]> arrivals, boolean scattered) {}
