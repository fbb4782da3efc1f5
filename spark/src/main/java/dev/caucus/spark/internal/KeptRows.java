package dev.caucus.spark.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Fetches the winners' rows by a second reading of the input. That could give other rows than the
 * first, so they are cached, and compared with the winners by a checksum.
 */
record KeptRows(
    Dataset<?> data, InputColumns columns, Broadcast<Map<String, Integer>> classOfLabel) {
  /** Up to so many winners are sent to the rows, which then need no shuffle. */
  private static final int MOST_BROADCAST = 2_000_000;

  /** The checksum of some rows is the sum of theirs. */
  static long checksum(long id, int label, float[] features) {
    long content = (long) label << Integer.SIZE ^ Arrays.hashCode(features);
    return new SplittableRandom(new SplittableRandom(id).nextLong() + content).nextLong();
  }

  /** Takes each class's winners in their order, and the number and checksum of all of them. */
  Dataset<Row> fetch(JavaRDD<long[]> winners, long count, long checksum) {
    boolean broadcasts =
        data.sparkSession().sessionState().conf().autoBroadcastJoinThreshold() >= 0;
    Dataset<Row> kept = join(winners, broadcasts && count <= MOST_BROADCAST).persist();
    if (checksumOf(columns.read(kept), classOfLabel) != checksum) {
      kept.unpersist();
      throw new IllegalArgumentException(InputStatistics.CHANGED);
    }
    return kept;
  }

  private static long checksumOf(
      JavaRDD<ParsedBlock> blocks, Broadcast<Map<String, Integer>> classOfLabel) {
    return blocks.map(block -> block.checksum(classOfLabel.value())).fold(0L, Long::sum);
  }

  private Dataset<Row> join(JavaRDD<long[]> winners, boolean broadcast) {
    String key = columns.rank() + " key " + UUID.randomUUID();
    JavaRDD<Row> ranked =
        winners.flatMap(
            ids ->
                IntStream.range(0, ids.length)
                    .mapToObj(rank -> RowFactory.create(ids[rank], rank))
                    .iterator());
    StructType schema =
        new StructType()
            .add(key, DataTypes.LongType, false)
            .add(columns.rank(), DataTypes.IntegerType, false);
    Dataset<Row> ranks = data.sparkSession().createDataFrame(ranked, schema);
    Column matches = columns.idAsLong(data).equalTo(InputColumns.named(ranks, key));
    return data.join(broadcast ? functions.broadcast(ranks) : ranks, matches).drop(key);
  }
}
