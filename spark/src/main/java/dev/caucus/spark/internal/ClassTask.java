package dev.caucus.spark.internal;

import dev.caucus.core.Audit;
import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selection;
import dev.caucus.spark.internal.RowBlock.Point;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Holds the elections of the classes in one partition.
 *
 * @param trueRadii of the rows that are checked, by id
 */
record ClassTask(
    Broadcast<ClassTable> classes,
    Map<Long, Double> trueRadii,
    boolean exact,
    SelectionSettings settings)
    implements Serializable {
  /** Returns each class's outcome, and its winners' ids in their order. */
  Iterator<Tuple2<ClassOutcome, long[]>> elect(
      Iterator<RowBlock> blocks, Iterator<EnemyBlock> enemies) {
    List<Point> rows = RowBlock.pointsOf(blocks);
    rows.sort(Comparator.comparingLong(Point::id));
    double[] radii = radii(rows.stream().mapToLong(Point::id).toArray(), enemies);
    Map<Integer, IntStream.Builder> byClass = new TreeMap<>();
    IntStream.range(0, radii.length)
        .forEach(
            row ->
                byClass
                    .computeIfAbsent(rows.get(row).classIndex(), index -> IntStream.builder())
                    .add(row));
    return byClass.values().stream()
        .map(own -> own.build().toArray())
        .map(
            own ->
                elect(
                    IntStream.of(own).mapToObj(rows::get).toList(),
                    IntStream.of(own).mapToDouble(row -> radii[row]).toArray()))
        .iterator();
  }

  private double[] radii(long[] ids, Iterator<EnemyBlock> enemies) {
    EnemyList[] lists = new EnemyList[ids.length];
    Arrays.fill(lists, EnemyList.NONE);
    while (enemies.hasNext()) {
      EnemyBlock block = enemies.next();
      for (int i = 0; i < block.rowIds().length; i++) {
        int row = Arrays.binarySearch(ids, block.rowIds()[i]);
        if (row < 0) {
          throw new IllegalStateException(Census.CHANGED);
        }
        lists[row] = lists[row].merge(block.list(i), settings.enemyRank());
      }
    }
    return Stream.of(lists).mapToDouble(list -> list.radius(settings.enemyRank())).toArray();
  }

  private Tuple2<ClassOutcome, long[]> elect(List<Point> rows, double[] radii) {
    int index = rows.get(0).classIndex();
    if (rows.size() != classes.value().sizes()[index]) {
      throw new IllegalStateException(Census.CHANGED);
    }
    Map<Integer, Double> checked = new TreeMap<>();
    for (int row = 0; row < rows.size() && !trueRadii.isEmpty(); row++) {
      Double truth = trueRadii.get(rows.get(row).id());
      if (truth != null) {
        checked.put(row, truth);
      }
    }
    KnownRadii backend = new KnownRadii(radii, checked, exact, settings);
    int label = classes.value().labels()[index];
    Points points =
        Points.of(
            RowBlock.featuresOf(rows), IntStream.range(0, rows.size()).map(row -> label).toArray());
    Election election =
        Election.builder(points)
            .ballotKind(settings.method().ownBallots().orElse(BallotKind.localSet()))
            .backend(backend)
            .seed(settings.seed())
            .threads(settings.threads())
            .build();
    Selection selection = election.electPerClass(settings.method().selector(), settings.perClass());
    int[] winners = selection.rows();
    Optional<Audit> audit =
        settings.audits()
            ? Optional.ofNullable(election.auditByClass(winners).get(label))
            : Optional.empty();
    return new Tuple2<>(
        new ClassOutcome(
            index,
            winners.length,
            selection.filledByHerding(),
            audit.map(Audit::represented).orElse(0),
            audit.map(Audit::emptyBallots).orElse(0),
            audit.map(Audit::satisfiesEjrPlus).orElse(true),
            ClassOutcome.pack(backend.check()),
            backend.description()),
        IntStream.of(winners).mapToLong(row -> rows.get(row).id()).toArray());
  }
}
