package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.spark.internal.RowBlock.Point;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says in which task of the search a row is a member, and which others it visits. */
interface Routing extends Serializable {
  int tasks();

  /** The members of each task t under the key t, and its visitors under {@code tasks() + t}. */
  Map<Integer, List<Point>> route(List<Point> rows);

  /** Every pair meets once. Rows are dealt to tasks in a ring, and visit the next half of it. */
  @DefaultSerializer(JavaSerializer.class)
  record AllPairs(int tasks) implements Routing {
    @Override
    public Map<Integer, List<Point>> route(List<Point> rows) {
      Map<Integer, List<Point>> byHome =
          rows.stream().collect(Collectors.groupingBy(row -> Census.scatter(row.id(), tasks)));
      Map<Integer, List<Point>> routed = new HashMap<>(byHome);
      byHome.forEach(
          (home, own) -> {
            for (int step = 1; 2 * step < tasks; step++) {
              routed
                  .computeIfAbsent(tasks + (home + step) % tasks, host -> new ArrayList<>())
                  .addAll(own);
            }
            // Of two opposite tasks, only one visits the other.
            if (tasks % 2 == 0 && home < tasks / 2) {
              routed
                  .computeIfAbsent(tasks + home + tasks / 2, host -> new ArrayList<>())
                  .addAll(own);
            }
          });
      return routed;
    }
  }
}
