package dev.caucus.spark.internal;

import dev.caucus.core.internal.ballots.EnemyTrial;
import dev.caucus.spark.internal.CellPlanner.CellPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Plans the search for checked data, and chains it to the elections. */
final class Stages {
  private final JavaSparkContext spark;
  private final SelectionSettings settings;
  private final int rows;
  private final int width;
  private final Broadcast<ClassTable> classes;
  private final JavaRDD<RowBlock> blocks;
  private final SortedIds ids;
  private int probes;
  private int cells;

  /** Refuses a class that is too large, and an id that stands twice. */
  Stages(JavaRDD<ParsedBlock> parsed, Census census, boolean numeric, SelectionSettings settings) {
    spark = JavaSparkContext.fromSparkContext(parsed.context());
    this.settings = settings;
    rows = (int) census.rows();
    width = census.width();
    classes = spark.broadcast(ClassTable.of(census, numeric, settings, spark.defaultParallelism()));
    Broadcast<Map<String, Integer>> indices = spark.broadcast(classes.value().indices());
    blocks = parsed.map(block -> block.withClasses(indices.value()));
    ids = new SortedIds(blocks, census.someIds());
  }

  JavaRDD<Tuple2<ClassOutcome, long[]>> elect() {
    boolean exact = settings.isExactFor(rows);
    boolean needsEnemies =
        settings.needsBallots() && settings.enemyRank() > 0 && classes.value().sizes().length > 1;
    int partitions = classes.value().partitionCount();
    Map<Long, Double> trueRadii = new HashMap<>();
    JavaRDD<EnemyBlock> enemies = spark.parallelize(List.of(), partitions);
    if (needsEnemies) {
      enemies =
          EnemySearch.run(
              blocks,
              spark.broadcast(exact ? allPairs() : planCells(trueRadii)),
              classes,
              width,
              settings);
    } else if (settings.needsBallots() && !exact) {
      LongStream.of(ids.at(EnemyTrial.checkedRows(settings.approximation(), rows)))
          .forEach(id -> trueRadii.put(id, Double.POSITIVE_INFINITY));
    }
    Broadcast<ClassTable> table = classes;
    JavaRDD<RowBlock> byClass =
        Shuffles.sendRows(
            blocks,
            settings.rowsToSend(width),
            some ->
                some.stream()
                    .collect(
                        Collectors.groupingBy(row -> table.value().partitions()[row.classIndex()])),
            partitions);
    return byClass.zipPartitions(
        enemies, new ClassTask(classes, trueRadii, exact, settings)::elect);
  }

  private Routing planCells(Map<Long, Double> trueRadii) {
    CellPlan plan = new CellPlanner(blocks, classes, rows, settings).plan(ids);
    trueRadii.putAll(plan.trueRadii());
    cells = plan.cells().count();
    probes = Math.min(plan.probes(), cells);
    return probes == cells
        ? allPairs()
        : CellRouting.of(plan.cells(), probes, rows, (rows + tasks() - 1L) / tasks(), settings);
  }

  private Routing allPairs() {
    return new Routing.AllPairs(tasks());
  }

  /** Enough for each to fit a block, in whole waves of the cluster's cores. */
  private int tasks() {
    int cores = spark.defaultParallelism();
    long blocksOfRows = (rows - 1L) / settings.blockRows(width) + 1;
    return (int) Math.min(rows, (blocksOfRows + cores - 1) / cores * cores);
  }

  Summary summary(List<ClassOutcome> outcomes) {
    return new Summary(classes.value(), outcomes, width, probes, cells, settings);
  }
}
