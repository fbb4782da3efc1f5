package dev.caucus.core.internal.ivf;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the number of probes from a sample of rows whose true neighbours are known. */
public final class ProbeTuner {

  /** With a thousand rows in the sample, the true share then stays above 95%. */
  private static final double TARGET_RECALL = 0.965;

  /** Scanning this share of the rows takes about as long as the exact search. */
  private static final double LARGEST_SHARE = 0.12;

  private final List<float[]> rows = new ArrayList<>();
  private final List<float[]> neighbours = new ArrayList<>();
  private int irrelevant;

  /** Notes a true neighbour. One that no ballot depends on is as good as found. */
  public void add(float[] row, float[] neighbour, boolean matters) {
    if (matters) {
      rows.add(row);
      neighbours.add(neighbour);
    } else {
      irrelevant++;
    }
  }

  /**
   * Returns the number of cells if the index would save nothing.
   *
   * @param voting the share of the rows that vote; the exact search skips the pairs of the others
   */
  public int probesIn(IvfIndex cells, double voting, Kernel kernel, Workers workers) {
    int[] needed =
        cells.probesToFind(
            rows.toArray(float[][]::new), neighbours.toArray(float[][]::new), kernel, workers);
    Arrays.sort(needed);
    int toFind = (int) Math.ceil(TARGET_RECALL * (needed.length + irrelevant)) - irrelevant;
    int probes = toFind <= 0 ? 1 : needed[toFind - 1];
    return cells.scannedShare(probes) > LARGEST_SHARE * voting * (2 - voting)
        ? cells.count()
        : probes;
  }
}
