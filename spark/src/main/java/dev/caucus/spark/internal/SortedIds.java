package dev.caucus.spark.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The ids in ascending ranges, by which a row's id stands for its number on one machine. */
final class SortedIds {
  private static final int IDS_A_RANGE = 1 << 22;

  private final JavaRDD<long[]> ranges;
  private final long[] starts;

  /** Refuses an id that stands twice. */
  SortedIds(JavaRDD<RowBlock> blocks, long[] someIds, IdType type) {
    int step = IDS_A_RANGE / InputStatistics.ID_SAMPLING;
    long[] bounds =
        IntStream.range(1, (someIds.length + step - 1) / step)
            .mapToLong(i -> someIds[i * step])
            .toArray();
    ranges =
        Shuffles.send(blocks.flatMapToPair(block -> cut(block.ids(), bounds)), bounds.length + 1)
            .mapPartitions(SortedIds::join);
    List<Tuple2<Integer, long[]>> counts =
        ranges.map(ids -> new Tuple2<>(ids.length, firstRepeat(ids))).collect();
    starts = new long[counts.size() + 1];
    for (int range = 0; range < counts.size(); range++) {
      long[] repeat = counts.get(range)._2();
      if (repeat.length > 0) {
        throw new IllegalArgumentException(
            "the id " + type.show(repeat[0]) + " appears in more than one row");
      }
      starts[range + 1] = starts[range] + counts.get(range)._1();
    }
  }

  /** The ids of the rows with these numbers, in the same order. */
  long[] at(int[] numbers) {
    long[] first = starts;
    int[] sorted = IntStream.of(numbers).sorted().distinct().toArray();
    long[] ids =
        ranges
            .mapPartitionsWithIndex(
                (range, own) -> List.of(pick(own.next(), first[range], sorted)).iterator(), false)
            .collect()
            .stream()
            .flatMapToLong(LongStream::of)
            .toArray();
    return IntStream.of(numbers)
        .mapToLong(number -> ids[Arrays.binarySearch(sorted, number)])
        .toArray();
  }

  private static long[] pick(long[] ids, long first, int[] numbers) {
    return IntStream.of(numbers)
        .filter(number -> number >= first && number - first < ids.length)
        .mapToLong(number -> ids[(int) (number - first)])
        .toArray();
  }

  private static Iterator<Tuple2<Integer, long[]>> cut(long[] ids, long[] bounds) {
    Map<Integer, LongStream.Builder> byRange = new HashMap<>();
    for (long id : ids) {
      int found = Arrays.binarySearch(bounds, id);
      byRange
          .computeIfAbsent(found >= 0 ? found + 1 : -found - 1, range -> LongStream.builder())
          .add(id);
    }
    return Shuffles.pairs(byRange, range -> range.build().toArray());
  }

  private static Iterator<long[]> join(Iterator<long[]> parts) {
    LongStream.Builder all = LongStream.builder();
    parts.forEachRemaining(part -> LongStream.of(part).forEach(all));
    return List.of(all.build().sorted().toArray()).iterator();
  }

  private static long[] firstRepeat(long[] ids) {
    IntStream repeats = IntStream.range(1, ids.length).filter(i -> ids[i] == ids[i - 1]);
    return repeats.mapToLong(i -> ids[i]).limit(1).toArray();
  }
}
