package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.caucus.core.internal.distributed.LabelledRow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some rows, in a few flat arrays, which Spark measures and ships far faster than an object a row.
 *
 * @param labels each row's index among the classes
 * @param probes the cells that the rows probe, row after row, if they are on their way to some
 * @param probeEnds where each row's probes end
 */
@DefaultSerializer(JavaSerializer.class)
record RowBlock(long[] ids, int[] labels, float[] features, char[] probes, int[] probeEnds)
    implements Serializable {
  static RowBlock of(List<LabelledRow> rows) {
    int width = rows.isEmpty() ? 0 : rows.get(0).features().length;
    var block =
        new RowBlock(
            new long[rows.size()],
            new int[rows.size()],
            new float[rows.size() * width],
            new char[rows.stream().mapToInt(one -> one.probes().length).sum()],
            new int[rows.size()]);
    int end = 0;
    for (int row = 0; row < rows.size(); row++) {
      LabelledRow one = rows.get(row);
      block.ids[row] = one.id();
      block.labels[row] = one.label();
      System.arraycopy(one.features(), 0, block.features, row * width, width);
      System.arraycopy(one.probes(), 0, block.probes, end, one.probes().length);
      end += one.probes().length;
      block.probeEnds[row] = end;
    }
    return block;
  }

  List<LabelledRow> rows() {
    return IntStream.range(0, ids.length).mapToObj(row -> rowAt(row, ids[row])).toList();
  }

  /** The rows with some ascending ids, under the new ids at the same places. */
  RowBlock select(long[] wanted, long[] newIds) {
    List<LabelledRow> selected = new ArrayList<>();
    for (int row = 0; row < ids.length; row++) {
      int found = Arrays.binarySearch(wanted, ids[row]);
      if (found >= 0) {
        selected.add(rowAt(row, newIds[found]));
      }
    }
    return of(selected);
  }

  static List<LabelledRow> rowsOf(Iterator<RowBlock> blocks) {
    List<LabelledRow> all = new ArrayList<>();
    blocks.forEachRemaining(block -> all.addAll(block.rows()));
    return all;
  }

  /** The rows of whole blocks, taken until there are so many, again and again. */
  static Iterator<List<LabelledRow>> batches(Iterator<RowBlock> blocks, int rows) {
    return Stream.iterate(blocks, Iterator::hasNext, rest -> rest)
        .map(rest -> take(rest, rows))
        .filter(batch -> !batch.isEmpty())
        .iterator();
  }

  private static List<LabelledRow> take(Iterator<RowBlock> blocks, int rows) {
    List<LabelledRow> batch = new ArrayList<>();
    while (batch.size() < rows && blocks.hasNext()) {
      batch.addAll(blocks.next().rows());
    }
    return batch;
  }

  private LabelledRow rowAt(int row, long id) {
    int width = features.length / ids.length;
    return new LabelledRow(
        id,
        labels[row],
        Arrays.copyOfRange(features, row * width, (row + 1) * width),
        Arrays.copyOfRange(probes, row == 0 ? 0 : probeEnds[row - 1], probeEnds[row]));
  }
}
