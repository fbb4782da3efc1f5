package dev.caucus.spark.internal;

import static dev.caucus.core.internal.distributed.LabelledRow.featuresOf;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.Audit;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selection;
import dev.caucus.core.SelectionPlan;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.core.internal.SummaryText.ClassLine;
import dev.caucus.core.internal.distributed.EnemyList;
import dev.caucus.core.internal.distributed.LabelledRow;
import dev.caucus.core.internal.distributed.SearchPlan;
import dev.caucus.core.internal.distributed.SearchPlan.ClassAccuracy;
import dev.caucus.core.internal.distributed.SearchPlan.ClassBallots;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Holds the elections of the classes in one partition.
 *
 * @param plan null if no ballots are needed
 */
@DefaultSerializer(JavaSerializer.class)
record ClassElections(ClassTable classes, @Nullable SearchPlan plan, SelectionSettings settings)
    implements Serializable {
  /** What one class's election did. Without ballots, it has no accuracy. */
  @DefaultSerializer(JavaSerializer.class)
  record ClassOutcome(
      int label,
      ClassLine line,
      int filledByHerding,
      long checksum,
      @Nullable ClassAccuracy accuracy,
      String backend)
      implements Serializable {}

  /** Returns each class's outcome, and its winners' ids in their order. */
  Iterator<Tuple2<ClassOutcome, long[]>> elect(
      Iterator<RowBlock> blocks, Iterator<EnemyBlock> enemies) {
    List<LabelledRow> rows = RowBlock.rowsOf(blocks);
    rows.sort(comparingLong(LabelledRow::id));
    long[] ids = rows.stream().mapToLong(LabelledRow::id).toArray();
    double[] radii = radii(ids, enemies);
    Map<Integer, List<Integer>> byClass =
        IntStream.range(0, ids.length).boxed().collect(groupingBy(row -> rows.get(row).label()));
    return byClass.values().stream()
        .map(
            own ->
                elect(
                    own.stream().map(rows::get).toList(),
                    own.stream().mapToDouble(row -> radii[row]).toArray()))
        .iterator();
  }

  private double[] radii(long[] ids, Iterator<EnemyBlock> enemies) {
    int rank = settings.search().enemyRank();
    EnemyList[] lists = new EnemyList[ids.length];
    Arrays.fill(lists, EnemyList.NONE);
    while (enemies.hasNext()) {
      EnemyBlock block = enemies.next();
      for (int i = 0; i < block.rowIds().length; i++) {
        int row = Arrays.binarySearch(ids, block.rowIds()[i]);
        if (row < 0) {
          throw new IllegalStateException(InputStatistics.CHANGED);
        }
        lists[row] = lists[row].merge(block.list(i), rank);
      }
    }
    return Stream.of(lists).mapToDouble(list -> list.radius(rank)).toArray();
  }

  private Tuple2<ClassOutcome, long[]> elect(List<LabelledRow> rows, double[] radii) {
    int label = rows.get(0).label();
    if (rows.size() != classes.sizes()[label]) {
      throw new IllegalStateException(InputStatistics.CHANGED);
    }
    int[] labels = rows.stream().mapToInt(LabelledRow::label).toArray();
    Election.Builder election =
        Election.builder(Points.of(featuresOf(rows), labels))
            .seed(settings.search().seed())
            .threads(settings.search().threads());
    ClassBallots found = plan == null ? null : plan.collect(rows, radii);
    if (found != null && settings.method().selector().countsBallots()) {
      election.ballots(found.ballots());
    }
    Selection selection =
        SelectionPlan.perClass(settings.method(), settings.perClass()).elect(election.build());
    int[] winners = selection.rows();
    Audit audit =
        found != null && settings.audits()
            ? Audit.of(found.ballots(), winners, winners.length)
            : null;
    String name = SummaryText.printable(classes.names().get(label));
    ClassLine line =
        audit == null
            ? new ClassLine(name, rows.size(), winners.length, 0, 0, true)
            : new ClassLine(
                name,
                rows.size(),
                winners.length,
                audit.represented(),
                audit.emptyBallots(),
                audit.satisfiesEjrPlus());
    long checksum =
        IntStream.of(winners)
            .mapToObj(rows::get)
            .mapToLong(row -> KeptRows.checksum(row.id(), label, row.features()))
            .sum();
    ClassAccuracy accuracy = found == null ? null : found.accuracy();
    String backend = DistanceBackend.auto().description();
    return new Tuple2<>(
        new ClassOutcome(label, line, selection.filledByHerding(), checksum, accuracy, backend),
        IntStream.of(winners).mapToLong(row -> rows.get(row).id()).toArray());
  }
}
