package dev.caucus.memory.internal.plan;

import dev.caucus.memory.Embedder;
import org.jspecify.annotations.Nullable;

/**
 * How a stream admits its samples.
 *
 * @param embedder null for a reservoir that holds no elections
 * @param window the most samples that wait on the heap
 */
public record StreamSettings<T>(@Nullable Embedder<T> embedder, boolean balanced, int window) {}
