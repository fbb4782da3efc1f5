package dev.caucus.spark.internal;

import dev.caucus.core.internal.distributed.EnemyList;
import dev.caucus.core.internal.distributed.LabelledRow;
import dev.caucus.core.internal.distributed.PartitionSearch;
import dev.caucus.core.internal.distributed.SearchPlan;
import dev.caucus.core.internal.distributed.SearchSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;

/** Sends rows to the tasks that search for their enemies, and what those find on to the classes. */
final class EnemySearch {
  private EnemySearch() {}

  /** Returns lists of enemies, in the partitions of their rows' classes. A row can have several. */
  static JavaRDD<EnemyBlock> run(RddRows rows, Broadcast<ClassElections> elections) {
    SearchPlan plan = elections.value().plan();
    SearchSettings settings = elections.value().settings().search();
    ClassTable classes = elections.value().classes();
    var spark = JavaSparkContext.fromSparkContext(rows.blocks().context());
    int[] sizes = classes.sizes();
    if (plan == null || settings.enemyRank() == 0 || sizes.length == 1) {
      return spark.parallelize(List.of(), classes.partitionCount());
    }
    int wanted =
        tasksFor(IntStream.of(sizes).sum(), rows.batchRows(), new Cluster(spark.sc()).slots());
    Broadcast<SearchPartitioner> partitioner =
        spark.broadcast(
            plan.comparesAllPairs()
                ? new SearchPartitioner.AllPairs(wanted)
                : IvfPartitioner.of(plan, wanted));
    int tasks = partitioner.value().tasks();
    int batchRows = rows.batchRows();
    JavaRDD<RowBlock> sent =
        Shuffles.sendRows(rows, batch -> partitioner.value().assign(batch), 2 * tasks);
    JavaRDD<RowBlock> residents = Shuffles.partitions(sent, 0, tasks);
    JavaRDD<RowBlock> queries = Shuffles.partitions(sent, tasks, 2 * tasks);
    JavaPairRDD<Integer, EnemyBlock> found =
        residents
            .zipPartitions(
                queries,
                (own, others) ->
                    search(RowBlock.rowsOf(own), RowBlock.batches(others, batchRows), settings))
            .flatMapToPair(batch -> address(batch._1(), batch._2(), elections.value().classes()));
    return Shuffles.send(found, classes.partitionCount());
  }

  /** Enough for each to fit a block, in whole waves of the tasks that run at once. */
  private static int tasksFor(int rows, int blockRows, int slots) {
    long blocks = (rows - 1L) / blockRows + 1;
    return (int) Math.min(rows, (blocks + slots - 1) / slots * slots);
  }

  /** Lazily gives each batch of queries with its lists, and then the residents with theirs. */
  private static Iterator<Tuple2<List<LabelledRow>, List<EnemyList>>> search(
      List<LabelledRow> residents, Iterator<List<LabelledRow>> queries, SearchSettings settings) {
    PartitionSearch search = new PartitionSearch(residents, settings);
    search.searchAmongResidents();
    return CollectionConverters.asJava(
        CollectionConverters.asScala(queries)
            .map(batch -> new Tuple2<>(batch, search.search(batch)))
            .concat(
                () ->
                    scala.collection.Iterator.single(
                        new Tuple2<>(residents, search.ofResidents()))));
  }

  private static Iterator<Tuple2<Integer, EnemyBlock>> address(
      List<LabelledRow> rows, List<EnemyList> lists, ClassTable classes) {
    Map<Integer, List<Map.Entry<Long, EnemyList>>> byPartition = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (lists.get(row).ids().length > 0) {
        byPartition
            .computeIfAbsent(classes.partitions()[rows.get(row).label()], key -> new ArrayList<>())
            .add(Map.entry(rows.get(row).id(), lists.get(row)));
      }
    }
    return Shuffles.pairs(byPartition, EnemyBlock::of);
  }
}
