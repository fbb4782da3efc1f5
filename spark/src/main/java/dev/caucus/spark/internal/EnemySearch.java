package dev.caucus.spark.internal;

import dev.caucus.spark.internal.RowBlock.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Sends rows to where they meet, and what they have met on to their classes. */
final class EnemySearch {
  private EnemySearch() {}

  /** Returns lists of enemies, in the partitions of their rows' classes. A row can have several. */
  static JavaRDD<EnemyBlock> run(
      JavaRDD<RowBlock> blocks,
      Broadcast<Routing> routing,
      Broadcast<ClassTable> classes,
      int width,
      SelectionSettings settings) {
    int tasks = routing.value().tasks();
    JavaRDD<RowBlock> routed =
        Shuffles.sendRows(
            blocks, settings.rowsToSend(width), rows -> routing.value().route(rows), 2 * tasks);
    JavaRDD<RowBlock> members = Shuffles.partitions(routed, 0, tasks);
    JavaRDD<RowBlock> visitors = Shuffles.partitions(routed, tasks, 2 * tasks);
    JavaRDD<Tuple2<Integer, EnemyBlock>> met =
        members.zipPartitions(
            visitors,
            (own, others) ->
                meet(
                    RowBlock.pointsOf(own),
                    others,
                    classes.value(),
                    settings.blockRows(width),
                    settings));
    return Shuffles.send(JavaPairRDD.fromJavaRDD(met), classes.value().partitionCount());
  }

  private static Iterator<Tuple2<Integer, EnemyBlock>> meet(
      List<Point> members,
      Iterator<RowBlock> visitors,
      ClassTable classes,
      int chunkRows,
      SelectionSettings settings) {
    Meeting meeting = new Meeting(members, settings);
    meeting.amongMembers();
    Supplier<Iterator<Tuple2<Integer, EnemyBlock>>> ofVisitors =
        () ->
            Shuffles.expand(
                RowBlock.chunks(visitors, chunkRows),
                rows -> address(rows, meeting.receive(rows), classes));
    // The members' lists are whole only when the last visitor has left.
    Supplier<Iterator<Tuple2<Integer, EnemyBlock>>> ofMembers =
        () -> address(members, meeting.ofMembers(), classes);
    return Shuffles.expand(List.of(ofVisitors, ofMembers).iterator(), Supplier::get);
  }

  private static Iterator<Tuple2<Integer, EnemyBlock>> address(
      List<Point> rows, List<EnemyList> lists, ClassTable classes) {
    Map<Integer, List<Map.Entry<Long, EnemyList>>> byPartition = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (lists.get(row).ids().length > 0) {
        byPartition
            .computeIfAbsent(
                classes.partitions()[rows.get(row).classIndex()], key -> new ArrayList<>())
            .add(Map.entry(rows.get(row).id(), lists.get(row)));
      }
    }
    return byPartition.entrySet().stream()
        .map(each -> new Tuple2<>(each.getKey(), EnemyBlock.of(each.getValue())))
        .iterator();
  }
}
