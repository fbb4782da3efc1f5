package dev.caucus.spark.internal;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some rows, in a few flat arrays, which Spark measures and ships far faster than an object a row.
 *
 * @param classes each row's index among the classes
 * @param cells the cells that the rows probe, row after row, if they are on their way to some
 * @param cellEnds where each row's cells end
 */
@DefaultSerializer(JavaSerializer.class)
record RowBlock(long[] ids, int[] classes, float[] features, char[] cells, int[] cellEnds)
    implements Serializable {
  /** One row, taken out. */
  record Point(long id, int classIndex, float[] features, char[] cells) {
    private static final char[] NO_CELLS = {};

    Point(long id, int classIndex, float[] features) {
      this(id, classIndex, features, NO_CELLS);
    }

    Point probing(char[] probes) {
      return new Point(id, classIndex, features, probes);
    }
  }

  static RowBlock of(List<Point> points) {
    int width = points.isEmpty() ? 0 : points.get(0).features().length;
    var block =
        new RowBlock(
            new long[points.size()],
            new int[points.size()],
            new float[points.size() * width],
            new char[points.stream().mapToInt(point -> point.cells().length).sum()],
            new int[points.size()]);
    int end = 0;
    for (int row = 0; row < points.size(); row++) {
      Point point = points.get(row);
      block.ids[row] = point.id();
      block.classes[row] = point.classIndex();
      System.arraycopy(point.features(), 0, block.features, row * width, width);
      System.arraycopy(point.cells(), 0, block.cells, end, point.cells().length);
      end += point.cells().length;
      block.cellEnds[row] = end;
    }
    return block;
  }

  List<Point> points() {
    return where(id -> true);
  }

  List<Point> where(LongPredicate id) {
    return IntStream.range(0, ids.length)
        .filter(row -> id.test(ids[row]))
        .mapToObj(this::point)
        .toList();
  }

  static List<Point> pointsOf(Iterator<RowBlock> blocks) {
    List<Point> all = new ArrayList<>();
    blocks.forEachRemaining(block -> all.addAll(block.points()));
    return all;
  }

  /** The rows of whole blocks, taken until there are so many, again and again. */
  static Iterator<List<Point>> chunks(Iterator<RowBlock> blocks, int rows) {
    return Stream.iterate(blocks, Iterator::hasNext, rest -> rest)
        .map(rest -> take(rest, rows))
        .filter(chunk -> !chunk.isEmpty())
        .iterator();
  }

  private static List<Point> take(Iterator<RowBlock> blocks, int rows) {
    List<Point> chunk = new ArrayList<>();
    while (chunk.size() < rows && blocks.hasNext()) {
      chunk.addAll(blocks.next().points());
    }
    return chunk;
  }

  static float[][] featuresOf(List<Point> points) {
    return points.stream().map(Point::features).toArray(float[][]::new);
  }

  private Point point(int row) {
    int width = features.length / ids.length;
    return new Point(
        ids[row],
        classes[row],
        Arrays.copyOfRange(features, row * width, (row + 1) * width),
        Arrays.copyOfRange(cells, row == 0 ? 0 : cellEnds[row - 1], cellEnds[row]));
  }
}
