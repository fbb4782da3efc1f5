package dev.caucus.core.internal.cells;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the number of probes from a sample of rows whose true neighbours are known. */
public final class ProbeTrial {
  /** What it chooses where cells would save nothing, and every pair is to be met. */
  public static final int ALL_CELLS = Integer.MAX_VALUE;

  /** With a thousand rows in the trial, the true share then stays above 95%. */
  private static final double WANTED_SHARE = 0.965;

  /** Looking into this share of the rows takes about as long as the exact search. */
  private static final double LARGEST_SHARE = 0.12;

  private final List<float[]> rows = new ArrayList<>();
  private final List<float[]> neighbours = new ArrayList<>();
  private int needless;

  /** Notes a pair that is to meet. */
  public void want(float[] row, float[] neighbour) {
    rows.add(row);
    neighbours.add(neighbour);
  }

  /** Notes a pair that no ballot depends on, which is as good as found. */
  public void spare() {
    needless++;
  }

  /** Takes the share of the rows that vote. The exact search skips the pairs of the others. */
  public int probesIn(Cells cells, double voting, Kernel kernel, Workers workers) {
    int[] needed =
        cells.probesToMeet(
            rows.toArray(float[][]::new), neighbours.toArray(float[][]::new), kernel, workers);
    Arrays.sort(needed);
    int toFind = (int) Math.ceil(WANTED_SHARE * (needed.length + needless)) - needless;
    int probes = toFind <= 0 ? 1 : needed[toFind - 1];
    return cells.shareIn(probes) > LARGEST_SHARE * voting * (2 - voting) ? ALL_CELLS : probes;
  }
}
