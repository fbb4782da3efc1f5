package dev.caucus.demo.evaluate;

import dev.caucus.core.Points;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.baselines.NearestRows;
import dev.caucus.core.internal.distance.ExactDistance;
import java.util.List;

/** The 3-NN classifier. A test row's distances are computed once, and serve every reduced set. */
final class KnnClassifier {
  private static final int K = 3;

  private KnnClassifier() {}

  /** Counts the test rows that each selection of training rows classifies correctly. */
  static int[] countCorrect(Points training, List<int[]> selections, Points test) {
    int[] correct = new int[selections.size()];
    double[] distances = new double[training.size()];
    for (int query = 0; query < test.size(); query++) {
      Workers.checkCancelled();
      for (int row = 0; row < distances.length; row++) {
        distances[row] =
            ExactDistance.squaredDistance(test.features(query), training.features(row));
      }
      for (int i = 0; i < correct.length; i++) {
        NearestRows nearest = new NearestRows(K);
        for (int row : selections.get(i)) {
          nearest.offer(row, distances[row]);
        }
        correct[i] +=
            NearestRows.classifiesAs(test.label(query), nearest.rows(), training::label) ? 1 : 0;
      }
    }
    return correct;
  }
}
