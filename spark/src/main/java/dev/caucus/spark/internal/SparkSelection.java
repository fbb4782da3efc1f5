package dev.caucus.spark.internal;

import dev.caucus.core.internal.distributed.SearchPlan;
import dev.caucus.spark.internal.ClassElections.ClassOutcome;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A selection that has run. The input is read once and checked, rows find their enemies in tasks of
 * bounded size, and each class elects in one task. Only the winners' ids remain of it.
 *
 * @param kept the input's kept rows, with their ranks
 * @param summary what {@code select} would print, line by line
 */
public record SparkSelection(Dataset<Row> kept, List<String> summary) {
  /** Up to so many winners are sent to the rows, which then need no shuffle. */
  private static final int MOST_BROADCAST = 2_000_000;

  /** Runs it, or throws {@link IllegalArgumentException} before the search if the data is unfit. */
  public static SparkSelection of(
      Dataset<?> data, InputColumns columns, SelectionSettings settings) {
    StructType schema = columns.check(data.schema());
    boolean numeric = columns.hasNumericLabels(data);
    JavaRDD<ParsedBlock> parsed =
        columns
            .plain(data)
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .mapPartitions(rows -> ParsedBlock.parse(rows, numeric))
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      InputStatistics statistics =
          parsed
              .map(ParsedBlock::statistics)
              .treeAggregate(new InputStatistics(), InputStatistics::add, InputStatistics::add);
      statistics.check();
      if (statistics.rows() == 0) {
        return new SparkSelection(
            data.sparkSession().createDataFrame(List.<Row>of(), schema),
            List.of("the data has no rows"));
      }
      var spark = JavaSparkContext.fromSparkContext(parsed.context());
      ClassTable classes = ClassTable.of(statistics, settings, spark.defaultParallelism());
      Broadcast<Map<String, Integer>> classOfLabel = spark.broadcast(classes.classOfLabel());
      JavaRDD<RowBlock> blocks = parsed.map(block -> block.withClasses(classOfLabel.value()));
      RddRows rows = new RddRows(blocks, settings.blockRows(statistics.width()));
      SortedIds ids = new SortedIds(blocks, statistics.someIds());
      SearchPlan plan =
          settings.needsBallots()
              ? SearchPlan.of(rows, ids::at, classes.sizes(), settings.search())
              : null;
      var elections = spark.broadcast(new ClassElections(classes, plan, settings));
      JavaRDD<RowBlock> byClass =
          Shuffles.sendRows(
              rows,
              batch -> elections.value().classes().byPartition(batch),
              classes.partitionCount());
      JavaRDD<EnemyBlock> enemies = EnemySearch.run(rows, elections);
      JavaRDD<Tuple2<ClassOutcome, long[]>> elected =
          byClass
              .zipPartitions(enemies, (own, lists) -> elections.value().elect(own, lists))
              .persist(StorageLevel.MEMORY_AND_DISK());
      List<ClassOutcome> outcomes = elected.map(Tuple2::_1).collect();
      boolean few = outcomes.stream().mapToLong(each -> each.line().kept()).sum() <= MOST_BROADCAST;
      return new SparkSelection(
          join(data, columns, elected.map(Tuple2::_2), few),
          Summary.of(elections.value(), outcomes, statistics.width(), columns.label()));
    } finally {
      parsed.unpersist(false);
    }
  }

  private static Dataset<Row> join(
      Dataset<?> data, InputColumns columns, JavaRDD<long[]> winners, boolean few) {
    String key = columns.rank() + " key " + UUID.randomUUID();
    Dataset<Row> ranks =
        data.sparkSession()
            .createDataFrame(
                winners.flatMap(
                    ids ->
                        IntStream.range(0, ids.length)
                            .mapToObj(rank -> RowFactory.create(ids[rank], rank))
                            .iterator()),
                new StructType()
                    .add(key, DataTypes.LongType, false)
                    .add(columns.rank(), DataTypes.IntegerType, false));
    Column matches = InputColumns.named(data, columns.id()).equalTo(InputColumns.named(ranks, key));
    return data.join(few ? functions.broadcast(ranks) : ranks, matches).drop(key);
  }
}
