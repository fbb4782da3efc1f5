package dev.caucus.core.internal.distributed;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** What planning a search needs of the cluster that holds the rows. */
public interface PartitionedRows {
  /** Sums up one partition, whose rows come in batches. */
  interface Mapper<R> extends Function<Iterator<List<LabelledRow>>, R>, Serializable {}

  /** Joins two results, in either order. */
  interface Reducer<R> extends BinaryOperator<R>, Serializable {}

  <R> R mapReduce(Mapper<R> mapper, Reducer<R> reducer);

  /** Brings some rows here, in the order of the ids. */
  List<LabelledRow> fetch(long[] ids);

  /** Caches some rows while an action runs. There, a row's id is its place in this array. */
  <R> R withSample(long[] ids, Function<PartitionedRows, R> action);
}
