package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Instance Selection based on Dense Spatial Partitions (Carbonera and Abel, 2018). It cuts the
 * range of each feature in a class into equal intervals, and from each of the fullest cells of that
 * grid takes the row nearest to the cell's centroid. Only occupied cells are ever stored.
 */
public final class Isdsp {
  private static final int INTERVALS = 5;

  private Isdsp() {}

  public static int[] select(PointSet points, int seats) {
    int[][] members = points.rowsByClass();
    Apportionment apportionment = new Apportionment(members);
    apportionment.allocate(Math.min(seats, points.size()));
    return IntStream.range(0, members.length)
        .flatMap(c -> IntStream.of(select(points, members[c], apportionment.seatsOf(c))))
        .toArray();
  }

  /**
   * Selects among one class's rows. Of equally full cells, the one with the lowest row is first.
   */
  private static int[] select(PointSet points, int[] rows, int seats) {
    return cells(points, rows).stream()
        .sorted(Comparator.comparingInt(cell -> -cell.size()))
        .limit(seats)
        .mapToInt(cell -> nearestToCentroid(points, cell))
        .toArray();
  }

  private static List<List<Integer>> cells(PointSet points, int[] rows) {
    float[] low = points.features(rows[0]).clone();
    float[] high = low.clone();
    for (int row : rows) {
      for (int j = 0; j < low.length; j++) {
        low[j] = Math.min(low[j], points.features(row)[j]);
        high[j] = Math.max(high[j], points.features(row)[j]);
      }
    }
    Map<ByteBuffer, List<Integer>> cells = new LinkedHashMap<>();
    for (int row : rows) {
      Workers.checkCancelled();
      byte[] cell = new byte[low.length];
      for (int j = 0; j < cell.length; j++) {
        double range = (double) high[j] - low[j];
        double offset = (double) points.features(row)[j] - low[j];
        cell[j] =
            (byte) (range == 0 ? 0 : Math.min(INTERVALS - 1, (int) (INTERVALS * offset / range)));
      }
      cells.computeIfAbsent(ByteBuffer.wrap(cell), key -> new ArrayList<>()).add(row);
    }
    return List.copyOf(cells.values());
  }

  private static int nearestToCentroid(PointSet points, List<Integer> cell) {
    double[] sum = new double[points.dimension()];
    for (int row : cell) {
      for (int j = 0; j < sum.length; j++) {
        sum[j] += points.features(row)[j];
      }
    }
    NearestRows nearest = new NearestRows(1);
    for (int row : cell) {
      // Scaled by the cell's size: without a division, the two rows of a pair tie exactly.
      double distance = 0;
      for (int j = 0; j < sum.length; j++) {
        double difference = (double) cell.size() * points.features(row)[j] - sum[j];
        distance += difference * difference;
      }
      nearest.offer(row, distance);
    }
    return nearest.rows()[0];
  }
}
