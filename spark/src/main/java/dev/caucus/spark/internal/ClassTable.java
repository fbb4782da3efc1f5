package dev.caucus.spark.internal;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;

import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.distributed.LabelledRow;
import dev.caucus.spark.internal.InputStatistics.RowCount;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The classes, numbered as {@code select} numbers them if it reads the rows in the order of their
 * ids. A class's number seeds the methods that draw.
 *
 * @param classOfLabel by each spelling that the data has
 * @param partitions where each class elects
 */
record ClassTable(
    List<String> names, Map<String, Integer> classOfLabel, int[] sizes, int[] partitions)
    implements Serializable {
  /** Beside its features and a packed copy of them, a row takes about so much in an election. */
  private static final int ELECTION_BYTES_A_ROW = 1024;

  /** Refuses a class that is too large for one task. */
  static ClassTable of(
      InputStatistics statistics,
      Function<String, Object> collationKey,
      SelectionSettings settings,
      Cluster cluster) {
    List<Map.Entry<String, RowCount>> labels =
        statistics.labels().entrySet().stream()
            .sorted(comparingLong(each -> each.getValue().firstId()))
            .toList();
    // Of labels that their collation holds equal, the first stands for all.
    Map<Object, String> firstOfKey = new HashMap<>();
    LabelEncoding encoding =
        LabelEncoding.of(
            labels.stream()
                .map(Map.Entry::getKey)
                .map(label -> firstOfKey.computeIfAbsent(collationKey.apply(label), key -> label))
                .toList());
    int[] numbers = encoding.labels();
    int[] sizes = new int[encoding.names().size()];
    Map<String, Integer> classOfLabel = new HashMap<>();
    for (int i = 0; i < numbers.length; i++) {
      classOfLabel.put(labels.get(i).getKey(), numbers[i]);
      sizes[numbers[i]] += (int) labels.get(i).getValue().rows();
    }
    long room =
        Math.min(settings.blockRows(statistics.width()), statistics.rows() / cluster.slots() + 1);
    var table = new ClassTable(encoding.names(), classOfLabel, sizes, pack(sizes, room));
    long limit = settings.classBytes() > 0 ? settings.classBytes() : cluster.heapOfATask() / 2;
    table.requireRoom(statistics.width(), limit);
    return table;
  }

  private void requireRoom(int width, long limit) {
    int largest =
        IntStream.range(0, sizes.length)
            .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
            .orElseThrow();
    long bytes = sizes[largest] * (2L * Float.BYTES * width + ELECTION_BYTES_A_ROW);
    if (bytes > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the class '%s' has %,d rows, and selecting among them needs about %,d MB"
                  + " in one task, but the limit is %,d MB; raise spark.executor.memory, or the"
                  + " limit itself",
              names.get(largest),
              sizes[largest],
              (bytes >> 20) + 1,
              limit >> 20));
    }
  }

  /** Fills partitions with classes in their order. One that is too large has its own. */
  private static int[] pack(int[] sizes, long room) {
    int[] partitions = new int[sizes.length];
    long used = sizes[0];
    for (int i = 1; i < sizes.length; i++) {
      boolean fits = used + sizes[i] <= room;
      partitions[i] = partitions[i - 1] + (fits ? 0 : 1);
      used = (fits ? used : 0) + sizes[i];
    }
    return partitions;
  }

  Map<Integer, List<LabelledRow>> byPartition(List<LabelledRow> rows) {
    return rows.stream().collect(groupingBy(row -> partitions[row.label()]));
  }

  int partitionCount() {
    return partitions[partitions.length - 1] + 1;
  }
}
