package dev.caucus.core.internal.distance;

import static dev.caucus.core.internal.distance.Kernel.PANEL;

import dev.caucus.core.internal.Workers;
import java.util.Arrays;

/**
 * 48 vectors, interleaved so that one feature of all of them is contiguous. The one layout serves
 * as rows and as columns, so the data is packed once. Features are cut into slices that fit the
 * cache.
 */
record Panel(float[][] slices) {
  static final int SLICE = 256;

  private static final int PANELS_PER_TASK = 8;

  static int countFor(int vectors) {
    return (vectors + PANEL - 1) / PANEL;
  }

  static Panel ofWidth(int width) {
    float[][] slices = new float[(width + SLICE - 1) / SLICE][];
    Arrays.setAll(slices, s -> new float[PANEL * Math.min(SLICE, width - s * SLICE)]);
    return new Panel(slices);
  }

  /** Packs the panels from one on, and leaves those before it null. */
  static Panel[] pack(Vectors vectors, int first, Workers workers) {
    Panel[] panels = new Panel[countFor(vectors.count())];
    workers.forEachWithState(
        (panels.length - first + PANELS_PER_TASK - 1) / PANELS_PER_TASK,
        () -> {
          float[][] rows = new float[PANEL][vectors.width()];
          return task -> {
            int from = first + task * PANELS_PER_TASK;
            for (int p = from; p < Math.min(panels.length, from + PANELS_PER_TASK); p++) {
              panels[p] = ofWidth(vectors.width());
              panels[p].fill(vectors, p, rows);
            }
          };
        });
    return panels;
  }

  /** Takes on the given panel of the vectors, and leaves a plain copy of them in {@code rows}. */
  void fill(Vectors vectors, int panel, float[][] rows) {
    vectors.source().prefetch(panel * PANEL, Math.min(vectors.count(), (panel + 1) * PANEL));
    for (int i = 0; i < PANEL; i++) {
      if (panel * PANEL + i < vectors.count()) {
        vectors.source().copy(panel * PANEL + i, rows[i]);
      } else {
        Arrays.fill(rows[i], 0);
      }
    }
    for (int s = 0; s < slices.length; s++) {
      for (int i = 0; i < PANEL; i += 4) {
        interleave(rows, i, s * SLICE, slices[s]);
      }
    }
  }

  private static void interleave(float[][] rows, int i, int from, float[] slice) {
    float[] a = rows[i];
    float[] b = rows[i + 1];
    float[] c = rows[i + 2];
    float[] d = rows[i + 3];
    for (int k = 0; k < slice.length / PANEL; k++) {
      slice[k * PANEL + i] = a[from + k];
      slice[k * PANEL + i + 1] = b[from + k];
      slice[k * PANEL + i + 2] = c[from + k];
      slice[k * PANEL + i + 3] = d[from + k];
    }
  }

  /**
   * Adds one slice's share of the products with another panel to {@code sums}; slice 0 starts them
   * afresh. Each share is summed from zero, which keeps rounding to that of SLICE + slices terms.
   */
  void multiply(Panel columns, int slice, Kernel kernel, float[] sums, float[] scratch) {
    kernel.multiply(slices[slice], columns.slices[slice], slice == 0 ? sums : scratch);
    if (slice > 0) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += scratch[i];
      }
    }
  }
}
