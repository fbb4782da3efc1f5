package dev.caucus.python.internal;

import dev.caucus.core.LabelReview;
import dev.caucus.core.internal.Workers;
import dev.caucus.memory.NearestMean;
import java.util.stream.IntStream;

/** Gathers the answers for all rows in one call. */
public final class RowResults {
  private RowResults() {}

  public static double[] support(LabelReview review, int rows) {
    return IntStream.range(0, rows).mapToDouble(review::support).toArray();
  }

  public static int[] suggested(LabelReview review, int rows) {
    return IntStream.range(0, rows).map(review::suggested).toArray();
  }

  public static int[] classify(NearestMean means, float[][] features) {
    int[] labels = new int[features.length];
    for (int row = 0; row < labels.length; row++) {
      Workers.checkCancelled();
      try {
        labels[row] = means.classify(features[row]);
      } catch (IllegalArgumentException bad) {
        throw new IllegalArgumentException("row " + row + ": " + bad.getMessage(), bad);
      }
    }
    return labels;
  }
}
