package dev.caucus.spark.internal;

import static java.util.Comparator.comparingLong;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.distributed.LabelledRow;
import dev.caucus.core.internal.distributed.PartitionedRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Runs the steps of core's planning as Spark jobs.
 *
 * @param batchRows how many rows a task takes at a time
 */
record RddRows(JavaRDD<RowBlock> blocks, int batchRows) implements PartitionedRows {
  /** Each partition of a sample sends back sums for all cells; thousands would swamp the driver. */
  private static final int SAMPLE_PARTITIONS = 32;

  @DefaultSerializer(JavaSerializer.class)
  private record JavaSerialized<T>(T value) implements Serializable {}

  @Override
  public <R> R mapReduce(Mapper<R> mapper, Reducer<R> reducer) {
    int rows = batchRows;
    return blocks
        .mapPartitions(own -> List.of(mapper.apply(RowBlock.batches(own, rows))).iterator())
        .map(JavaSerialized::new)
        .treeReduce((one, other) -> new JavaSerialized<>(reducer.apply(one.value(), other.value())))
        .value();
  }

  @Override
  public List<LabelledRow> fetch(long[] ids) {
    long[] wanted = LongStream.of(ids).sorted().distinct().toArray();
    List<LabelledRow> found = RowBlock.rowsOf(select(wanted, wanted).collect().iterator());
    if (found.size() != wanted.length) {
      throw new IllegalStateException(InputStatistics.CHANGED);
    }
    found.sort(comparingLong(LabelledRow::id));
    return LongStream.of(ids).mapToObj(id -> found.get(Arrays.binarySearch(wanted, id))).toList();
  }

  @Override
  public <R> R withSample(long[] ids, Function<PartitionedRows, R> action) {
    long[] sorted = LongStream.of(ids).sorted().toArray();
    long[] places = new long[ids.length];
    IntStream.range(0, ids.length).forEach(i -> places[Arrays.binarySearch(sorted, ids[i])] = i);
    JavaRDD<RowBlock> sample = select(sorted, places);
    if (sample.getNumPartitions() > SAMPLE_PARTITIONS) {
      var addressed = sample.keyBy(block -> Shuffles.hash(block.ids()[0], SAMPLE_PARTITIONS));
      sample = Shuffles.send(addressed, SAMPLE_PARTITIONS);
    }
    try {
      return action.apply(new RddRows(sample.persist(StorageLevel.MEMORY_AND_DISK()), batchRows));
    } finally {
      sample.unpersist(false);
    }
  }

  /** The rows with some ascending ids, under new ones. */
  private JavaRDD<RowBlock> select(long[] ids, long[] newIds) {
    var spark = JavaSparkContext.fromSparkContext(blocks.context());
    Broadcast<long[][]> both = spark.broadcast(new long[][] {ids, newIds});
    return blocks
        .map(block -> block.select(both.value()[0], both.value()[1]))
        .filter(block -> block.ids().length > 0);
  }
}
