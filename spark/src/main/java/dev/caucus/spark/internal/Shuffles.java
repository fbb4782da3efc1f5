package dev.caucus.spark.internal;

import dev.caucus.spark.internal.RowBlock.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Sends blocks to numbered partitions. */
final class Shuffles {
  private Shuffles() {}

  /** A key's hash is the key, so partition i gets what was sent to i. */
  static <T> JavaRDD<T> send(JavaPairRDD<Integer, T> addressed, int partitions) {
    return addressed.partitionBy(new HashPartitioner(partitions)).values();
  }

  static Iterator<Tuple2<Integer, RowBlock>> address(Map<Integer, List<Point>> byPartition) {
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

  /** Takes elements until their sizes reach a limit, again and again. */
  static <T> Iterator<List<T>> chunks(Iterator<T> source, ToIntFunction<T> size, int limit) {
    Supplier<List<T>> next =
        () -> {
          List<T> chunk = new ArrayList<>();
          for (long taken = 0; taken < limit && source.hasNext(); ) {
            chunk.add(source.next());
            taken += size.applyAsInt(chunk.get(chunk.size() - 1));
          }
          return chunk;
        };
    return Stream.generate(next).takeWhile(chunk -> !chunk.isEmpty()).iterator();
  }
}
