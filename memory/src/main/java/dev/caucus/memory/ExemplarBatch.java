package dev.caucus.memory;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/**
 * Exemplars that were drawn together. It is a list of samples that cannot be modified, and it also
 * gives its columns, so that they pass in bulk into a tensor or to another language.
 */
public final class ExemplarBatch<T> extends AbstractList<Sample<T>> implements RandomAccess {
  private final long[] ids;
  private final List<Sample<T>> samples;

  ExemplarBatch(long[] ids, List<Sample<T>> samples) {
    this.ids = ids;
    this.samples = samples;
  }

  /** Each row's {@linkplain MemoryView#ids id}. */
  public long[] ids() {
    return ids.clone();
  }

  /** Each row's label. */
  public int[] labels() {
    return samples.stream().mapToInt(Sample::label).toArray();
  }

  /** Each row's value. */
  public List<T> values() {
    return samples.stream().map(Sample::value).toList();
  }

  @Override
  public Sample<T> get(int row) {
    return samples.get(row);
  }

  @Override
  public int size() {
    return ids.length;
  }
}
