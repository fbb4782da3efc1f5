package dev.caucus.spark.internal;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.Points;
import dev.caucus.core.internal.distributed.LabelledRow;
import dev.caucus.core.internal.distributed.SearchPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives each task a group of neighbouring cells, so that a row's probes lie in few tasks. A cell
 * that is too large for one is spread over several, all of which its queries go to. The groups
 * decide only where pairs are compared, and never which.
 *
 * @param firstTasks for each group, and last the number of tasks
 */
@DefaultSerializer(JavaSerializer.class)
record IvfPartitioner(SearchPlan plan, int[] groupOfCell, int[] firstTasks)
    implements SearchPartitioner {
  /** Aims at so many tasks of equal size. */
  static IvfPartitioner of(SearchPlan plan, int tasks) {
    int[] sizes = plan.cellSizes();
    Points centroids = Points.of(plan.centroids(), new int[sizes.length]);
    List<List<Integer>> groups =
        bisect(IntStream.range(0, sizes.length).boxed().toList(), tasks, centroids, sizes);
    // The sizes are estimates, so a little more than its share is no reason for a second task.
    double room = 1.25 * IntStream.of(sizes).sum() / tasks;
    int[] groupOfCell = new int[sizes.length];
    int[] firstTasks = new int[groups.size() + 1];
    for (int group = 0; group < groups.size(); group++) {
      int size = 0;
      for (int cell : groups.get(group)) {
        groupOfCell[cell] = group;
        size += sizes[cell];
      }
      firstTasks[group + 1] = firstTasks[group] + (int) Math.max(1, Math.ceil(size / room));
    }
    return new IvfPartitioner(plan, groupOfCell, firstTasks);
  }

  /** Halves the cells by their rows, across the line between two that lie far apart. */
  private static List<List<Integer>> bisect(
      List<Integer> cells, int parts, Points centroids, int[] sizes) {
    if (parts == 1 || cells.size() == 1) {
      return List.of(cells);
    }
    IntUnaryOperator farthest =
        from ->
            Collections.max(cells, comparingDouble(cell -> centroids.squaredDistance(from, cell)));
    int one = farthest.applyAsInt(cells.get(0));
    int other = farthest.applyAsInt(one);
    Function<Integer, Double> side =
        cell -> centroids.squaredDistance(one, cell) - centroids.squaredDistance(other, cell);
    Map<Integer, Double> sides = cells.stream().collect(toMap(cell -> cell, side));
    List<Integer> sorted = cells.stream().sorted(comparingDouble(sides::get)).toList();
    long wanted = cells.stream().mapToLong(cell -> sizes[cell]).sum() * (parts / 2) / parts;
    int cut = 1;
    for (long taken = sizes[sorted.get(0)]; taken < wanted && cut < sorted.size() - 1; cut++) {
      taken += sizes[sorted.get(cut)];
    }
    var groups = new ArrayList<>(bisect(sorted.subList(0, cut), parts / 2, centroids, sizes));
    groups.addAll(bisect(sorted.subList(cut, sorted.size()), parts - parts / 2, centroids, sizes));
    return groups;
  }

  @Override
  public int tasks() {
    return firstTasks[firstTasks.length - 1];
  }

  @Override
  public Map<Integer, List<LabelledRow>> assign(List<LabelledRow> rows) {
    char[] probed = plan.probe(rows);
    int probes = plan.probes();
    Map<Integer, List<LabelledRow>> byTask = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      LabelledRow row = rows.get(i);
      int home = groupOfCell[probed[i * probes]];
      int own = firstTasks[home] + Shuffles.hash(row.id(), firstTasks[home + 1] - firstTasks[home]);
      Map<Integer, StringBuilder> byGroup = new HashMap<>();
      for (int at = i * probes; at < (i + 1) * probes; at++) {
        byGroup
            .computeIfAbsent(groupOfCell[probed[at]], group -> new StringBuilder())
            .append(probed[at]);
      }
      byGroup.forEach(
          (group, cells) -> {
            char[] there = cells.toString().toCharArray();
            for (int task = firstTasks[group]; task < firstTasks[group + 1]; task++) {
              byTask
                  .computeIfAbsent(task == own ? task : tasks() + task, key -> new ArrayList<>())
                  .add(new LabelledRow(row.id(), row.label(), row.features(), there));
            }
          });
    }
    return byTask;
  }
}
