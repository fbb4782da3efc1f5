package dev.caucus.embed.internal.model;

import ai.djl.ndarray.NDManager;
import dev.caucus.embed.Encoder;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.torch.TorchEngine;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What the encoders of text and pictures share: their native memory, and the batches. */
abstract class AbstractEncoder<T> implements Encoder<T> {
  /**
   * Raise this when a change to the code changes the features, so that caches forget the old ones.
   */
  static final int REVISION = 1;

  /** So many tokens make a batch. More gain nothing on a CPU. */
  private static final int BATCH_TOKENS = 2100;

  final NDManager manager = TorchEngine.newManager();
  private final Precision precision;

  // Freeing the weights under a running batch would crash the JVM, so closing waits.
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  AbstractEncoder(Precision precision) {
    this.precision = precision;
  }

  @Override
  public Precision precision() {
    return precision;
  }

  /** Splits values of so many tokens each into batches. */
  static <V> List<List<V>> batches(List<V> values, int tokens) {
    int size = Math.max(1, BATCH_TOKENS / tokens);
    return IntStream.iterate(0, from -> from < values.size(), from -> from + size)
        .mapToObj(from -> values.subList(from, Math.min(values.size(), from + size)))
        .toList();
  }

  static <V> V valueAt(List<V> values, int index) {
    return Objects.requireNonNull(values.get(index), () -> "value " + index + " is null");
  }

  /**
   * Runs work that needs the model. It gets a manager of its own, whose arrays are freed
   * afterwards.
   */
  <R> R whileOpen(Function<NDManager, R> work) {
    lock.readLock().lock();
    try {
      if (!manager.isOpen()) {
        throw new IllegalStateException("the encoder is closed");
      }
      try (NDManager scope = manager.newSubManager()) {
        return work.apply(scope);
      }
    } finally {
      lock.readLock().unlock();
    }
  }

  @Override
  public void close() {
    lock.writeLock().lock();
    try {
      manager.close();
    } finally {
      lock.writeLock().unlock();
    }
  }
}
