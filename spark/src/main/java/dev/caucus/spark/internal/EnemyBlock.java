package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.distributed.EnemyList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Some rows' lists of enemies, in flat arrays, on their way to their classes. */
@DefaultSerializer(JavaSerializer.class)
record EnemyBlock(long[] rowIds, int[] ends, double[] distances, long[] enemyIds)
    implements Serializable {
  static EnemyBlock of(List<Map.Entry<Long, EnemyList>> lists) {
    int[] ends = lists.stream().mapToInt(each -> each.getValue().ids().length).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    return new EnemyBlock(
        lists.stream().mapToLong(Map.Entry::getKey).toArray(),
        ends,
        lists.stream()
            .flatMapToDouble(each -> DoubleStream.of(each.getValue().distances()))
            .toArray(),
        lists.stream().flatMapToLong(each -> LongStream.of(each.getValue().ids())).toArray());
  }

  EnemyList list(int row) {
    int from = row == 0 ? 0 : ends[row - 1];
    return new EnemyList(
        Arrays.copyOfRange(distances, from, ends[row]),
        Arrays.copyOfRange(enemyIds, from, ends[row]));
  }
}
