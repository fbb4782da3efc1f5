package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.ivf.IvfIndex;
import dev.caucus.spark.internal.RowBlock.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives each task a group of neighbouring cells, so that a row's probes lie in few tasks. A cell
 * that is too large for one is dealt to several, all of which its visitors go to. The groups decide
 * only where pairs meet, and never which.
 *
 * @param firstTasks for each group, and last the number of tasks
 */
@DefaultSerializer(JavaSerializer.class)
record CellRouting(
    PackedCells cells, int probes, int[] groupOfCell, int[] firstTasks, SelectionSettings settings)
    implements Routing {
  /** Takes how many rows there are, and how many a task should hold. */
  static CellRouting of(
      IvfIndex cells, int probes, long rows, long room, SelectionSettings settings) {
    double rowsASample = (double) rows / IntStream.of(cells.sizes()).sum();
    List<List<Integer>> groups = new ArrayList<>();
    ToLongFunction<List<Integer>> size =
        group ->
            Math.round(rowsASample * group.stream().mapToLong(cell -> cells.sizes()[cell]).sum());
    split(
        IntStream.range(0, cells.count()).boxed().toList(),
        (int) ((rows + room - 1) / room),
        cells,
        groups);
    int[] groupOfCell = new int[cells.count()];
    int[] firstTasks = new int[groups.size() + 1];
    for (int group = 0; group < groups.size(); group++) {
      for (int cell : groups.get(group)) {
        groupOfCell[cell] = group;
      }
      // The sizes are estimates, so a little more than the room is no reason for a second task.
      firstTasks[group + 1] =
          firstTasks[group]
              + (int) Math.max(1, Math.ceil(size.applyAsLong(groups.get(group)) / (1.25 * room)));
    }
    return new CellRouting(PackedCells.of(cells), probes, groupOfCell, firstTasks, settings);
  }

  /** Halves the cells by their rows, across the line between two that lie far apart. */
  private static void split(
      List<Integer> some, int parts, IvfIndex cells, List<List<Integer>> groups) {
    if (parts == 1 || some.size() == 1) {
      groups.add(some);
      return;
    }
    float[][] centres = cells.centroids();
    UnaryOperator<float[]> farthest =
        from ->
            centres[
                Collections.max(
                    some,
                    Comparator.comparingDouble(
                        cell -> ExactDistance.squaredDistance(from, centres[cell])))];
    float[] one = farthest.apply(centres[some.get(0)]);
    float[] other = farthest.apply(one);
    Map<Integer, Double> sides = new HashMap<>();
    some.forEach(
        cell ->
            sides.put(
                cell,
                ExactDistance.squaredDistance(one, centres[cell])
                    - ExactDistance.squaredDistance(other, centres[cell])));
    List<Integer> sorted =
        some.stream()
            .sorted(Comparator.comparingDouble(cell -> sides.getOrDefault(cell, 0.0)))
            .toList();
    long wanted = some.stream().mapToLong(cell -> cells.sizes()[cell]).sum() * (parts / 2) / parts;
    int cut = 1;
    for (long taken = cells.sizes()[sorted.get(0)];
        taken < wanted && cut < sorted.size() - 1;
        cut++) {
      taken += cells.sizes()[sorted.get(cut)];
    }
    split(sorted.subList(0, cut), parts / 2, cells, groups);
    split(sorted.subList(cut, sorted.size()), parts - parts / 2, cells, groups);
  }

  @Override
  public int tasks() {
    return firstTasks[firstTasks.length - 1];
  }

  @Override
  public Map<Integer, List<Point>> route(List<Point> rows) {
    char[] routes =
        cells
            .cells()
            .probe(
                RowBlock.featuresOf(rows),
                probes,
                CpuBackend.best().hostKernel(),
                settings.workers());
    Map<Integer, List<Point>> byTask = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      Point point = rows.get(row);
      int homeGroup = groupOfCell[routes[row * probes]];
      int home =
          firstTasks[homeGroup]
              + Census.scatter(point.id(), firstTasks[homeGroup + 1] - firstTasks[homeGroup]);
      Map<Integer, StringBuilder> byGroup = new HashMap<>();
      for (int at = row * probes; at < (row + 1) * probes; at++) {
        byGroup
            .computeIfAbsent(groupOfCell[routes[at]], group -> new StringBuilder())
            .append(routes[at]);
      }
      byGroup.forEach(
          (group, own) -> {
            for (int task = firstTasks[group]; task < firstTasks[group + 1]; task++) {
              byTask
                  .computeIfAbsent(task == home ? task : tasks() + task, key -> new ArrayList<>())
                  .add(point.probing(own.toString().toCharArray()));
            }
          });
    }
    return byTask;
  }
}
