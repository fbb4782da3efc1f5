package dev.caucus.app.evaluate;

import dev.caucus.core.Points;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.classic.Nearest;
import dev.caucus.core.internal.distance.Exact;
import java.util.List;

/** The 3-NN classifier. A test row's distances are computed once, and serve every reduced set. */
final class ThreeNearest {
  private static final int K = 3;

  private ThreeNearest() {}

  /** Counts the test rows that each selection of training rows classifies correctly. */
  static int[] correct(Points training, List<int[]> selections, Points test) {
    int[] correct = new int[selections.size()];
    double[] distances = new double[training.size()];
    for (int query = 0; query < test.size(); query++) {
      Workers.checkCancelled();
      for (int row = 0; row < distances.length; row++) {
        distances[row] = Exact.squaredDistance(test.features(query), training.features(row));
      }
      for (int i = 0; i < correct.length; i++) {
        Nearest nearest = new Nearest(K);
        for (int row : selections.get(i)) {
          nearest.offer(row, distances[row]);
        }
        correct[i] += Nearest.elects(test.label(query), nearest.rows(), training) ? 1 : 0;
      }
    }
    return correct;
  }
}
