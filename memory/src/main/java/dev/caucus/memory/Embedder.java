package dev.caucus.memory;

import java.util.List;

/** The current model's features. The memory calls it in batches, on the caller's own thread. */
@FunctionalInterface
public interface Embedder<T> {
  /** Returns one row of finite numbers for each value, all of one length. They are copied. */
  float[][] embed(List<T> values);
}
