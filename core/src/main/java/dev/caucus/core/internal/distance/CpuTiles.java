package dev.caucus.core.internal.distance;

import static dev.caucus.core.internal.distance.Kernel.PANEL;

/**
 * Screens a tile on the CPU. It goes slice by slice, so that one slice of the tile's rows stays in
 * the second-level cache while the columns stream past.
 */
final class CpuTiles implements TileBackend.Tiles {
  private static final int PANELS = 12;

  private final Panel[] panels;
  private final float[] norms;
  private final Kernel kernel;

  CpuTiles(Panel[] panels, float[] norms, Kernel kernel) {
    this.panels = panels;
    this.norms = norms;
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

  @Override
  public void close() {}

  private final class PanelScanner implements TileBackend.Scanner {
    private final int slices = panels[0].slices().length;
    // With one slice, a block is screened as soon as it is summed, and one buffer serves them all.
    private final float[][] sums = new float[slices == 1 ? 1 : PANELS * PANELS][PANEL * PANEL];
    private final float[] scratch = new float[PANEL * PANEL];
    private final int[] passed = new int[PANEL];

    @Override
    public void scan(int firstRow, int firstColumn, Sweep sweep, Sweep.Hits hits) {
      int top = firstRow / PANEL;
      int left = firstColumn / PANEL;
      for (int slice = 0; slice < slices; slice++) {
        for (int q = left; q < Math.min(panels.length, left + PANELS); q++) {
          for (int p = top; p < Math.min(panels.length, top + PANELS); p++) {
            if (sweep.first()[p * PANEL] < endOf(q) && sweep.end()[endOf(p) - 1] > q * PANEL) {
              float[] block = sums[slices == 1 ? 0 : (q - left) * PANELS + p - top];
              panels[p].multiply(panels[q], slice, kernel, block, scratch);
              if (slice == slices - 1) {
                screen(block, p, q, sweep, hits);
              }
            }
          }
        }
      }
    }

    private void screen(float[] block, int p, int q, Sweep sweep, Sweep.Hits hits) {
      for (int row = p * PANEL, end = endOf(p); row < end; row++) {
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
