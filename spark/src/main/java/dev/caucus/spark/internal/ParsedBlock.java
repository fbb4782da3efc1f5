package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.distributed.LabelledRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;

/**
 * Rows as they were read, before the classes of all data are known.
 *
 * @param rows whose classes are indices into the labels
 * @param statistics of these rows, and of those that were refused
 */
@DefaultSerializer(JavaSerializer.class)
record ParsedBlock(RowBlock rows, List<String> labels, InputStatistics statistics)
    implements Serializable {
  /** Few, as Java's serialization holds on to the last 100 blocks that a cache writes or reads. */
  private static final int FLOATS = 1 << 16;

  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  /**
   * Takes an id, a label and features a row. Spark's own rows are read, as a Row boxes each float.
   */
  static Iterator<ParsedBlock> parse(
      Iterator<InternalRow> rows, IdType ids, boolean numericLabels) {
    return Stream.iterate(rows, Iterator::hasNext, rest -> rest)
        .map(rest -> next(rest, ids, numericLabels))
        .iterator();
  }

  private static ParsedBlock next(Iterator<InternalRow> rows, IdType ids, boolean numericLabels) {
    List<LabelledRow> parsed = new ArrayList<>();
    Map<String, Integer> labels = new LinkedHashMap<>();
    InputStatistics statistics = new InputStatistics();
    for (long floats = 0; floats < FLOATS && rows.hasNext(); ) {
      InternalRow row = rows.next();
      String label = row.isNullAt(1) ? null : row.getString(1);
      if (row.isNullAt(0)) {
        statistics.refuse(
            Long.MIN_VALUE,
            "a row"
                + (label == null ? "" : " of the class '" + label + "'")
                + " has no "
                + ids.wanted());
        continue;
      }
      long id = row.getLong(0);
      float[] features = row.isNullAt(2) ? new float[0] : row.getArray(2).toFloatArray();
      String problem = features.length == 0 ? "no features" : problemIn(row.getArray(2), features);
      if (label == null || LabelEncoding.normalize(label).isEmpty()) {
        problem = "no label";
      } else if (numericLabels && NOT_FINITE.contains(label)) {
        problem = "the label " + label;
      }
      if (label == null || !problem.isEmpty()) {
        statistics.refuse(id, "the row with the id " + ids.show(id) + " has " + problem);
      } else {

        statistics.count(id, label, features.length);
        // One of another length is in the statistics, which refuses the data.
        if (parsed.isEmpty() || features.length == parsed.get(0).features().length) {
          parsed.add(
              new LabelledRow(
                  id, labels.computeIfAbsent(label, unseen -> labels.size()), features));
        }
      }
      floats += Math.max(features.length, 32);
    }
    return new ParsedBlock(RowBlock.of(parsed), new ArrayList<>(labels.keySet()), statistics);
  }

  private static String problemIn(ArrayData array, float[] features) {
    for (int k = 0; k < features.length; k++) {
      if (array.isNullAt(k) || !Float.isFinite(features[k])) {
        return (array.isNullAt(k) ? "null" : features[k] + " as a float") + " in feature " + k;
      }
    }
    return "";
  }

  /** A row that cannot be used spoils it, as does a label that the first reading did not see. */
  long checksum(Map<String, Integer> classOfLabel) {
    long sum = statistics.rowsRead() - rows.ids().length;
    for (LabelledRow row : rows.rows()) {
      int label = classOfLabel.getOrDefault(labels.get(row.label()), -1);
      sum += KeptRows.checksum(row.id(), label, row.features());
    }
    return sum;
  }

  /** The same rows, with the indices that the classes have in all data. */
  RowBlock withClasses(Map<String, Integer> indices) {
    int[] ofLabel =
        labels.stream()
            .mapToInt(label -> Objects.requireNonNull(indices.get(label), InputStatistics.CHANGED))
            .toArray();
    return new RowBlock(
        rows.ids(),
        IntStream.of(rows.labels()).map(own -> ofLabel[own]).toArray(),
        rows.features(),
        rows.probes(),
        rows.probeEnds());
  }
}
