package dev.caucus.spark.internal;

import dev.caucus.core.internal.distributed.LabelledRow;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.KryoSerializer;
import scala.Function1;
import scala.Tuple2;

/** Sends blocks to numbered partitions. */
final class Shuffles {
  private Shuffles() {}

  /** Spreads ids evenly over so many partitions, whatever their pattern. */
  static int hash(long id, int partitions) {
    return new SplittableRandom(id).nextInt(partitions);
  }

  /**
   * A key's hash is the key, so partition i gets what was sent to i. It goes through Kryo, as
   * Java's serialization would hold on to 100 blocks for each partition.
   */
  static <T> JavaRDD<T> send(JavaPairRDD<Integer, T> addressed, int partitions) {
    var keys = addressed.kClassTag();
    var values = addressed.vClassTag();
    var shuffled =
        new ShuffledRDD<>(addressed.rdd(), new HashPartitioner(partitions), keys, values, values);
    shuffled.setSerializer(new KryoSerializer(new SparkConf(false)));
    return new JavaPairRDD<>(shuffled, keys, values).values();
  }

  /** Sends rows to the partitions that a function groups them by. A row can go to several. */
  static JavaRDD<RowBlock> sendRows(
      RddRows rows,
      Function<List<LabelledRow>, Map<Integer, List<LabelledRow>>> byPartition,
      int partitions) {
    // Less than a batch, as rows are copied several times on their way out.
    int atOnce = rows.batchRows() / 4 + 1;
    return send(
        rows.blocks()
            .mapPartitions(own -> RowBlock.batches(own, atOnce))
            .flatMapToPair(batch -> pairs(byPartition.call(batch), RowBlock::of)),
        partitions);
  }

  /** Packs each partition's share, only as it is sent. */
  static <T, R> Iterator<Tuple2<Integer, R>> pairs(
      Map<Integer, T> byPartition, java.util.function.Function<T, R> pack) {
    return byPartition.entrySet().stream()
        .map(each -> new Tuple2<>(each.getKey(), pack.apply(each.getValue())))
        .iterator();
  }

  /** The partitions in a range, numbered from 0 again. */
  static <T> JavaRDD<T> partitions(JavaRDD<T> all, int from, int to) {
    Function1<Object, Object> isWithin =
        (Function1<Object, Object> & Serializable) index -> (int) index >= from && (int) index < to;
    return PartitionPruningRDD.create(all.rdd(), isWithin).toJavaRDD();
  }
}
