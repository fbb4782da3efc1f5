package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;

/**
 * Condensed Nearest Neighbour (Hart, 1968). The store starts with the first row, and takes in every
 * row that its nearest stored row misclassifies, until a whole pass adds none.
 *
 * <p>A row remembers its nearest stored row and how much of the store it has seen, so no distance
 * is computed twice, however many passes there are.
 */
public final class Cnn {
  private Cnn() {}

  public static int[] select(Neighbours neighbours) {
    PointSet points = neighbours.points();
    int[] store = new int[points.size()];
    boolean[] stored = new boolean[points.size()];
    int[] seen = new int[points.size()];
    NearestRows[] nearest = new NearestRows[points.size()];
    Arrays.setAll(nearest, row -> new NearestRows(1));
    int size = 0;
    int before;
    do {
      before = size;
      for (int row = 0; row < points.size(); row++) {
        Workers.checkCancelled();
        if (stored[row]) {
          continue;
        }
        for (; seen[row] < size; seen[row]++) {
          nearest[row].offer(store[seen[row]], points.squaredDistance(row, store[seen[row]]));
        }
        if (!NearestRows.classifiesAs(points.label(row), nearest[row].rows(), points::label)) {
          stored[row] = true;
          store[size++] = row;
        }
      }
    } while (size > before);
    return neighbours.rowsWhere(row -> stored[row]);
  }
}
