package dev.caucus.spark.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.caucus.core.internal.distributed.LabelledRow;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The classes, by value if the labels are numbers, and otherwise by their lowest ids, as {@code
 * select} orders them by their first rows.
 *
 * @param labels what an election calls each class, which seeds the methods that draw: the label
 *     itself if all are ints, and otherwise the class's place
 * @param partitions where each class elects
 */
record ClassTable(List<String> names, int[] sizes, int[] labels, int[] partitions)
    implements Serializable {
  /** Beside its features and a packed copy of them, a row takes about so much in an election. */
  private static final int ELECTION_BYTES_A_ROW = 1024;

  static ClassTable of(
      InputStatistics statistics, boolean numeric, SelectionSettings settings, int parallelism) {
    List<Map.Entry<String, InputStatistics.RowCount>> classes =
        new ArrayList<>(statistics.classes().entrySet());
    classes.sort(
        numeric
            ? Comparator.comparing(each -> new BigDecimal(each.getKey()))
            : Comparator.comparingLong(each -> each.getValue().firstId()));
    List<String> names = classes.stream().map(Map.Entry::getKey).toList();
    int[] sizes = classes.stream().mapToInt(each -> (int) each.getValue().rows()).toArray();
    long rowBytes = 2L * Float.BYTES * statistics.width() + ELECTION_BYTES_A_ROW;
    int largest =
        IntStream.range(0, sizes.length)
            .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
            .orElseThrow();
    if (sizes[largest] * rowBytes > settings.classBytes()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the class '%s' has %,d rows, whose election takes about %,d MB in one task, and the limit is %,d MB; raise spark.executor.memory, or the limit itself",
              names.get(largest),
              sizes[largest],
              ((sizes[largest] * rowBytes) >> 20) + 1,
              settings.classBytes() >> 20));
    }
    boolean ints =
        numeric
            && names.stream()
                .map(BigDecimal::new)
                .allMatch(label -> label.compareTo(BigDecimal.valueOf(label.intValue())) == 0);
    int[] labels =
        IntStream.range(0, sizes.length)
            .map(index -> ints ? new BigDecimal(names.get(index)).intValue() : index)
            .toArray();
    long room =
        Math.min(settings.blockRows(statistics.width()), statistics.rows() / parallelism + 1);
    return new ClassTable(names, sizes, labels, pack(sizes, room));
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

  Map<String, Integer> indices() {
    Map<String, Integer> indices = new HashMap<>();
    names.forEach(name -> indices.put(name, indices.size()));
    return indices;
  }
}
