package dev.caucus.spark.internal;

import dev.caucus.spark.internal.RowBlock.Point;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.KryoSerializer;
import scala.Function1;
import scala.Tuple2;

/** Sends blocks to numbered partitions. */
final class Shuffles {
  private Shuffles() {}

  /**
   * A key's hash is the key, so partition i gets what was sent to i. It goes through Kryo, as
   * Java's serialization would hold on to 100 blocks for each partition.
   */
  static <T> JavaRDD<T> send(JavaPairRDD<Integer, T> addressed, int partitions) {
    ShuffledRDD<Integer, T, T> shuffled =
        new ShuffledRDD<>(
            addressed.rdd(),
            new HashPartitioner(partitions),
            addressed.kClassTag(),
            addressed.vClassTag(),
            addressed.vClassTag());
    shuffled.setSerializer(new KryoSerializer(new SparkConf(false)));
    return new JavaPairRDD<>(shuffled, addressed.kClassTag(), addressed.vClassTag()).values();
  }

  /** Sends rows, of which it addresses so many at a time. A row can go to several partitions. */
  static JavaRDD<RowBlock> sendRows(
      JavaRDD<RowBlock> blocks, int rowsAtOnce, Addresses addresses, int partitions) {
    return send(
        blocks.mapPartitionsToPair(
            own -> expand(RowBlock.chunks(own, rowsAtOnce), rows -> pack(addresses.of(rows)))),
        partitions);
  }

  /** The partitions in a range, numbered from 0 again. */
  static <T> JavaRDD<T> partitions(JavaRDD<T> all, int from, int to) {
    Function1<Object, Object> isWithin =
        (Function1<Object, Object> & Serializable) index -> (int) index >= from && (int) index < to;
    return PartitionPruningRDD.create(all.rdd(), isWithin).toJavaRDD();
  }

  /** Sorts rows by the partitions that they go to. */
  interface Addresses extends Serializable {
    Map<Integer, List<Point>> of(List<Point> rows);
  }

  private static Iterator<Tuple2<Integer, RowBlock>> pack(Map<Integer, List<Point>> byPartition) {
    return byPartition.entrySet().stream()
        .map(each -> new Tuple2<>(each.getKey(), RowBlock.of(each.getValue())))
        .iterator();
  }

  /** A flatMap that takes one element at a time. A stream's iterator would buffer them. */
  static <T, R> Iterator<R> expand(Iterator<T> source, Function<T, Iterator<R>> expansion) {
    return new Iterator<>() {
      private Iterator<R> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && source.hasNext()) {
          current = expansion.apply(source.next());
        }
        return current.hasNext();
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
