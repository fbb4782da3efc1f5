package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.distributed.LabelledRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Says in which task of the search a row resides, and which others it queries. */
interface SearchPartitioner extends Serializable {
  int tasks();

  /** The residents of each task t under the key t, and its queries under {@code tasks() + t}. */
  Map<Integer, List<LabelledRow>> assign(List<LabelledRow> rows);

  /**
   * Compares every pair once. Rows are hashed to a ring of tasks, and query the next half of it.
   */
  @DefaultSerializer(JavaSerializer.class)
  record AllPairs(int tasks) implements SearchPartitioner {
    @Override
    public Map<Integer, List<LabelledRow>> assign(List<LabelledRow> rows) {
      Map<Integer, List<LabelledRow>> byTask = new HashMap<>();
      for (LabelledRow row : rows) {
        int own = Shuffles.hash(row.id(), tasks);
        // Of two opposite tasks, only one queries the other.
        int steps = (own < tasks / 2 ? tasks : tasks - 1) / 2;
        for (int step = 0; step <= steps; step++) {
          int key = step == 0 ? own : tasks + (own + step) % tasks;
          byTask.computeIfAbsent(key, unseen -> new ArrayList<>()).add(row);
        }
      }
      return byTask;
    }
  }
}
