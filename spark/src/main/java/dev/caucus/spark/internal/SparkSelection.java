package dev.caucus.spark.internal;

import dev.caucus.core.internal.distributed.SearchPlan;
import dev.caucus.spark.internal.ClassElections.ClassOutcome;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A selection that has run. The input is read once and checked, rows find their enemies in tasks of
 * bounded size, and each class elects in one task.
 *
 * @param kept the input's kept rows, with their ranks, cached
 * @param summary what {@code select} would print, line by line
 */
public record SparkSelection(Dataset<Row> kept, List<String> summary) {
  /** Runs it, or throws {@link IllegalArgumentException} if the data is unfit. */
  public static SparkSelection of(
      Dataset<?> data, InputColumns columns, SelectionSettings settings) {
    StructType schema = columns.check(data.schema());
    JavaRDD<ParsedBlock> parsed = columns.read(data).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      InputStatistics statistics =
          parsed
              .map(ParsedBlock::statistics)
              .treeAggregate(new InputStatistics(), InputStatistics::add, InputStatistics::add);
      statistics.check(columns.idType(data));
      return statistics.rows() > 0
          ? elect(data, columns, settings, parsed, statistics)
          : new SparkSelection(
              data.sparkSession().createDataFrame(List.<Row>of(), schema),
              List.of("the data has no rows"));
    } finally {
      parsed.unpersist(false);
    }
  }

  private static SparkSelection elect(
      Dataset<?> data,
      InputColumns columns,
      SelectionSettings settings,
      JavaRDD<ParsedBlock> parsed,
      InputStatistics statistics) {
    var spark = JavaSparkContext.fromSparkContext(parsed.context());
    ClassTable classes =
        ClassTable.of(statistics, columns.collationKey(data), settings, new Cluster(spark.sc()));
    Broadcast<Map<String, Integer>> classOfLabel = spark.broadcast(classes.classOfLabel());
    JavaRDD<RowBlock> blocks = parsed.map(block -> block.withClasses(classOfLabel.value()));
    RddRows rows = new RddRows(blocks, settings.blockRows(statistics.width()));
    SortedIds ids = new SortedIds(blocks, statistics.someIds(), columns.idType(data));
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

    long count = outcomes.stream().mapToLong(each -> each.line().kept()).sum();
    long checksum = outcomes.stream().mapToLong(ClassOutcome::checksum).sum();
    return new SparkSelection(
        new KeptRows(data, columns, classOfLabel).fetch(elected.map(Tuple2::_2), count, checksum),
        Summary.of(elections.value(), outcomes, statistics.width(), columns.label()));
  }
}
