package dev.caucus.core.internal.distance;

import static dev.caucus.core.internal.distance.Kernel.PANEL;

import dev.caucus.core.internal.Workers;

/**
 * Screens a tile on the CPU. It goes slice by slice, so that one slice of the tile's rows stays in
 * the second-level cache while the columns stream past.
 */
final class SimdTiles implements TileBackend.Tiles {
  private static final int PANELS = 12;

  private final Vectors vectors;
  private final int firstPacked;
  private final Panel[] panels;
  private final float[] norms;
  private final Kernel kernel;

  /** The panels before {@code firstPacked} are only rows, and are packed as they come up. */
  SimdTiles(Sketch sketch, int firstPacked, Kernel kernel, Workers workers) {
    vectors = sketch.vectors();
    panels = Panel.pack(vectors, firstPacked, workers);
    norms = sketch.norms();
    this.firstPacked = firstPacked;
    this.kernel = kernel;
  }

  @Override
  public int edge() {
    return PANELS * PANEL;
  }

  @Override
  public TileBackend.Scanner newScanner() {
    return new PanelScanner();
  }

  private final class PanelScanner implements TileBackend.Scanner {
    private final int slices = panels[firstPacked].slices().length;
    // With one slice, a block is screened as soon as it is summed, and one buffer serves them all.
    private final float[][] sums = new float[slices == 1 ? 1 : PANELS * PANELS][PANEL * PANEL];
    private final float[] scratch = new float[PANEL * PANEL];
    private final int[] passed = new int[PANEL];
    private final Panel[] band = new Panel[PANELS];
    private final Panel[] own = new Panel[firstPacked == 0 ? 0 : PANELS];
    private final float[][] plain = new float[firstPacked == 0 ? 0 : PANEL][vectors.width()];
    private int bandTop = -1;

    @Override
    public void scan(int firstRow, int firstColumn, Sweep sweep, Sweep.PairConsumer hits) {
      int top = firstRow / PANEL;
      int left = firstColumn / PANEL;
      if (top != bandTop) {
        loadBand(top, sweep);
      }
      for (int slice = 0; slice < slices; slice++) {
        for (int q = Math.max(left, firstPacked); q < Math.min(panels.length, left + PANELS); q++) {
          for (int p = top; p < Math.min(panels.length, top + PANELS); p++) {
            if (Math.max(sweep.first()[p * PANEL], q * PANEL)
                < Math.min(sweep.end()[endOf(p) - 1], endOf(q))) {
              float[] block = sums[slices == 1 ? 0 : (q - left) * PANELS + p - top];
              band[p - top].multiply(panels[q], slice, kernel, block, scratch);
              if (slice == slices - 1) {
                screen(block, p, q, sweep, hits);
              }
            }
          }
        }
      }
    }

    private void loadBand(int top, Sweep sweep) {
      bandTop = top;
      for (int p = top; p < Math.min(panels.length, top + PANELS); p++) {
        if (p >= firstPacked) {
          band[p - top] = panels[p];
        } else if (sweep.first()[p * PANEL] < sweep.end()[endOf(p) - 1]) {
          own[p - top] = own[p - top] != null ? own[p - top] : Panel.ofWidth(vectors.width());
          own[p - top].fill(vectors, p, plain);
          band[p - top] = own[p - top];
        }
      }
    }

    private void screen(float[] block, int p, int q, Sweep sweep, Sweep.PairConsumer hits) {
      long rows =
          (q + 1) * PANEL <= norms.length
              ? kernel.rowsThatMayPass(block, p * PANEL, q * PANEL, norms, sweep.limits())
              : -1;
      for (rows &= (1L << (endOf(p) - p * PANEL)) - 1; rows != 0; rows &= rows - 1) {
        int row = p * PANEL + Long.numberOfTrailingZeros(rows);
        int from = Math.max(q * PANEL, sweep.first()[row]);
        int to = Math.min(q * PANEL + PANEL, sweep.end()[row]);
        int shift = (row - p * PANEL - q) * PANEL;
        int count = kernel.screen(block, shift, row, from, to, norms, sweep.limits(), passed);
        for (int i = 0; i < count; i++) {
          int column = passed[i];
          hits.accept(row, column, norms[row] + norms[column] - 2 * block[shift + column]);
        }
      }
    }

    private int endOf(int panel) {
      return Math.min(norms.length, (panel + 1) * PANEL);
    }
  }
}
