package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.EnemyTrial;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.IvfSettings.Draw;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.core.internal.ivf.ProbeTuner;
import dev.caucus.spark.internal.RowBlock.Point;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Fits the cells and chooses the probes, from the rows that one machine would draw. The training
 * rows stay on the executors. The driver gets the centres, and the few thousand rows of the trial.
 */
final class CellPlanner {
  /**
   * What the search goes by.
   *
   * @param probes {@link ProbeTuner#ALL_CELLS} if every pair is to meet
   * @param trueRadii of the rows that are checked, by id
   */
  record CellPlan(IvfIndex cells, int probes, Map<Long, Double> trueRadii) {}

  /** The ids of some rows, ascending, and the place that each had in their draw. */
  @DefaultSerializer(JavaSerializer.class)
  private record Drawn(long[] ids, int[] places) implements Serializable {
    static Drawn of(long[] drawn) {
      int[] places =
          IntStream.range(0, drawn.length)
              .boxed()
              .sorted(Comparator.comparingLong(place -> drawn[place]))
              .mapToInt(place -> place)
              .toArray();
      return new Drawn(IntStream.of(places).mapToLong(place -> drawn[place]).toArray(), places);
    }

    /** Negative for a row that was not drawn. */
    int placeOf(long id) {
      int found = Arrays.binarySearch(ids, id);
      return found < 0 ? found : places[found];
    }
  }

  private static final int TRAINING_PARTITIONS = 32;

  private final JavaSparkContext spark;
  private final JavaRDD<RowBlock> blocks;
  private final Broadcast<ClassTable> classes;
  private final SelectionSettings settings;
  private final int rows;

  CellPlanner(
      JavaRDD<RowBlock> blocks,
      Broadcast<ClassTable> classes,
      int rows,
      SelectionSettings settings) {
    spark = JavaSparkContext.fromSparkContext(blocks.context());
    this.blocks = blocks;
    this.classes = classes;
    this.rows = rows;
    this.settings = settings;
  }

  CellPlan plan(SortedIds ids) {
    IvfSettings approximation = settings.approximation();
    int[] training = IvfIndex.trainingRows(rows, approximation.seedFor(Draw.CENTRES));
    int[] tried = EnemyTrial.trialRows(approximation, rows);
    int[] checked = EnemyTrial.checkedRows(approximation, rows);
    long[] drawn =
        ids.at(Stream.of(training, tried, checked).flatMapToInt(IntStream::of).toArray());
    long[] sampleIds = Arrays.copyOfRange(drawn, training.length, drawn.length);
    long[] seedIds =
        Arrays.copyOf(
            drawn, Math.min(training.length, IvfIndex.initialRows(IvfIndex.cellsFor(rows))));
    Map<Long, Point> fetched =
        fetch(LongStream.concat(LongStream.of(seedIds), LongStream.of(sampleIds)));
    List<Point> sample = pointsOf(sampleIds, fetched);
    Broadcast<Drawn> places = spark.broadcast(Drawn.of(Arrays.copyOf(drawn, training.length)));
    JavaRDD<RowBlock> trainingRows =
        inFewPartitions(select(blocks, places)).persist(StorageLevel.MEMORY_AND_DISK());
    try {
      IvfIndex cells =
          IvfIndex.initial(
              RowBlock.featuresOf(pointsOf(seedIds, fetched)), IvfIndex.cellsFor(rows));
      for (int round = 0; round < IvfIndex.ROUNDS; round++) {
        cells =
            cells.withMeans(sums(trainingRows, spark.broadcast(PackedCells.of(cells)), settings));
      }
      List<EnemyList> truth = trueEnemies(blocks, spark.broadcast(RowBlock.of(sample)), settings);
      Map<Long, Double> trueRadii = new HashMap<>();
      IntStream.range(tried.length, sample.size())
          .forEach(i -> trueRadii.put(sampleIds[i], truth.get(i).radius(settings.enemyRank())));
      EnemyTrial trial =
          trial(
              sample.subList(0, tried.length),
              truth.subList(0, tried.length),
              trainingRows,
              places);
      return new CellPlan(
          cells,
          trial.probesIn(cells, 1, CpuBackend.best().hostKernel(), Workers.onAllCores()),
          trueRadii);
    } finally {
      trainingRows.unpersist(false);
    }
  }

  private EnemyTrial trial(
      List<Point> tried,
      List<EnemyList> truth,
      JavaRDD<RowBlock> training,
      Broadcast<Drawn> places) {
    EnemyTrial trial = new EnemyTrial(settings.approximation(), settings.longestBallot());
    if (tried.isEmpty()) {
      return trial;
    }
    Map<Long, Point> enemies =
        fetch(truth.stream().flatMapToLong(list -> LongStream.of(list.ids())));
    double[] radii = truth.stream().mapToDouble(list -> list.radius(1)).toArray();
    long[][] counts =
        witnesses(training, places, spark.broadcast(RowBlock.of(tried)), radii, classes, rows);
    for (int i = 0; i < tried.size(); i++) {
      Point row = tried.get(i);
      List<float[]> own = List.of(RowBlock.featuresOf(pointsOf(truth.get(i).ids(), enemies)));
      trial.add(
          row.features(),
          own,
          classes.value().sizes()[row.classIndex()],
          (int) counts[i][0],
          (int) counts[i][1]);
    }
    return trial;
  }

  private Map<Long, Point> fetch(LongStream ids) {
    List<RowBlock> found =
        select(blocks, spark.broadcast(Drawn.of(ids.distinct().toArray()))).collect();
    return RowBlock.pointsOf(found.iterator()).stream()
        .collect(Collectors.toMap(Point::id, point -> point));
  }

  private static List<Point> pointsOf(long[] ids, Map<Long, Point> fetched) {
    return LongStream.of(ids)
        .mapToObj(id -> Objects.requireNonNull(fetched.get(id), Census.CHANGED))
        .toList();
  }

  private static JavaRDD<RowBlock> select(JavaRDD<RowBlock> blocks, Broadcast<Drawn> drawn) {
    return blocks
        .map(block -> RowBlock.of(block.where(id -> drawn.value().placeOf(id) >= 0)))
        .filter(block -> block.ids().length > 0);
  }

  /** Each partition sends back sums for all cells, which from thousands would swamp the driver. */
  private static JavaRDD<RowBlock> inFewPartitions(JavaRDD<RowBlock> training) {
    return training.getNumPartitions() <= TRAINING_PARTITIONS
        ? training
        : Shuffles.send(
            training.mapToPair(
                block -> new Tuple2<>(Census.scatter(block.ids()[0], TRAINING_PARTITIONS), block)),
            TRAINING_PARTITIONS);
  }

  private static long[][] sums(
      JavaRDD<RowBlock> training, Broadcast<PackedCells> packed, SelectionSettings settings) {
    int chunkRows = settings.blockRows(packed.value().origin().length);
    return training
        .mapPartitions(
            own -> {
              IvfIndex cells = packed.value().cells();
              long[][] sums = cells.newSums();
              RowBlock.chunks(own, chunkRows)
                  .forEachRemaining(
                      chunk ->
                          cells.addToNearest(
                              sums,
                              RowBlock.featuresOf(chunk),
                              CpuBackend.best().hostKernel(),
                              settings.workers()));
              return Collections.singleton(sums).iterator();
            })
        .treeReduce(CellPlanner::add);
  }

  private static List<EnemyList> trueEnemies(
      JavaRDD<RowBlock> blocks, Broadcast<RowBlock> sample, SelectionSettings settings) {
    int chunkRows =
        settings.blockRows(sample.value().features().length / sample.value().ids().length);
    EnemyList[] lists =
        blocks
            .mapPartitions(
                own -> {
                  Meeting meeting = new Meeting(sample.value().points(), settings);
                  RowBlock.chunks(own, chunkRows).forEachRemaining(meeting::name);
                  return Collections.singleton(meeting.ofMembers().toArray(EnemyList[]::new))
                      .iterator();
                })
            .treeReduce(
                (some, others) ->
                    IntStream.range(0, some.length)
                        .mapToObj(i -> some[i].merge(others[i], settings.enemyRank()))
                        .toArray(EnemyList[]::new));
    return List.of(lists);
  }

  /** For each row of the trial, its class's witnesses, and those of them within its radius. */
  private static long[][] witnesses(
      JavaRDD<RowBlock> training,
      Broadcast<Drawn> places,
      Broadcast<RowBlock> tried,
      double[] radii,
      Broadcast<ClassTable> classes,
      int rows) {
    return training
        .mapPartitions(
            own -> {
              List<Point> trial = tried.value().points();
              long[][] counts = new long[radii.length][2];
              while (own.hasNext()) {
                Map<Integer, List<float[]>> byClass =
                    own.next().points().stream()
                        .filter(
                            row ->
                                EnemyTrial.isWitness(
                                    places.value().placeOf(row.id()),
                                    classes.value().sizes()[row.classIndex()],
                                    rows))
                        .collect(
                            Collectors.groupingBy(
                                Point::classIndex,
                                Collectors.mapping(Point::features, Collectors.toList())));
                for (int i = 0; i < radii.length; i++) {
                  List<float[]> witnesses =
                      byClass.getOrDefault(trial.get(i).classIndex(), List.of());
                  counts[i][0] += witnesses.size();
                  counts[i][1] +=
                      EnemyTrial.countInside(trial.get(i).features(), radii[i], witnesses);
                }
              }
              return Collections.singleton(counts).iterator();
            })
        .treeReduce(CellPlanner::add);
  }

  private static long[][] add(long[][] sums, long[][] more) {
    for (int row = 0; row < sums.length; row++) {
      for (int k = 0; k < sums[row].length; k++) {
        sums[row][k] += more[row][k];
      }
    }
    return sums;
  }
}
