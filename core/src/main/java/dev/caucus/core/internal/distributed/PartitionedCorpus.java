package dev.caucus.core.internal.distributed;

import static dev.caucus.core.internal.distributed.LabelledRow.featuresOf;

import dev.caucus.core.internal.ballots.IvfPlan;
import dev.caucus.core.internal.ballots.IvfPlan.Query;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Plans on a cluster. The training rows stay there, and only a few thousand rows come here. */
record PartitionedCorpus(
    PartitionedRows all,
    PartitionedRows training,
    int trainingSize,
    Function<int[], long[]> idsAt,
    int[] classSizes,
    SearchSettings settings)
    implements IvfPlan.Corpus {
  private interface Summand extends BiConsumer<long[][], List<LabelledRow>>, Serializable {}

  @Override
  public IvfIndex train() {
    int cells = IvfIndex.cellsFor(IntStream.of(classSizes).sum());
    int first = Math.min(trainingSize, IvfIndex.initialRows(cells));
    float[][] initial = featuresOf(training.fetch(LongStream.range(0, first).toArray()));
    return IvfIndex.train(
        initial, cells, index -> sum(cells, initial[0].length + 1, byCell(index, settings)));
  }

  private static Summand byCell(IvfIndex index, SearchSettings settings) {
    return (sums, rows) ->
        index.addToNearest(sums, featuresOf(rows), settings.kernel(), settings.workers());
  }

  @Override
  public List<Query> searchExactly(int[] voters) {
    List<LabelledRow> rows = all.fetch(idsAt.apply(voters));
    List<EnemyList> lists = nearestEnemies(all, rows, settings);
    List<Query> queries = new ArrayList<>();
    for (LabelledRow row : rows) {
      EnemyList enemies = lists.get(queries.size());
      queries.add(
          new Query(
              row.id(),
              row.label(),
              classSizes[row.label()],
              row.features(),
              enemies.ids(),
              enemies.radius(1),
              enemies.radius(settings.enemyRank())));
    }
    return queries;
  }

  private static List<EnemyList> nearestEnemies(
      PartitionedRows all, List<LabelledRow> queries, SearchSettings settings) {
    return all.mapReduce(
        batches -> {
          PartitionSearch search = new PartitionSearch(queries, settings);
          batches.forEachRemaining(search::identifyEnemiesAmong);
          return search.ofResidents();
        },
        (some, others) ->
            IntStream.range(0, some.size())
                .mapToObj(i -> some.get(i).merge(others.get(i), settings.enemyRank()))
                .toList());
  }

  @Override
  public float[][] features(long[] ids) {
    return featuresOf(all.fetch(ids));
  }

  @Override
  public long[][] countClassmates(List<Query> queries) {
    List<Query> shipped = List.copyOf(queries);
    int size = IntStream.of(classSizes).sum();
    return sum(
        queries.size(),
        2,
        (counts, rows) -> {
          int[] places = rows.stream().mapToInt(row -> (int) row.id()).toArray();
          int[] labels = rows.stream().mapToInt(LabelledRow::label).toArray();
          IvfPlan.countClassmates(counts, shipped, places, labels, featuresOf(rows), size);
        });
  }

  /** Sums a matrix over the training rows. */
  private long[][] sum(int height, int width, Summand summand) {
    return training.mapReduce(
        batches -> {
          long[][] sums = new long[height][width];
          batches.forEachRemaining(rows -> summand.accept(sums, rows));
          return sums;
        },
        (sums, more) -> {
          for (int i = 0; i < height; i++) {
            for (int k = 0; k < width; k++) {
              sums[i][k] += more[i][k];
            }
          }
          return sums;
        });
  }
}
