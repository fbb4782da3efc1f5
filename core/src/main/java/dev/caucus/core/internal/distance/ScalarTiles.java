package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;
import java.util.Arrays;

/**
 * Screens a tile in plain Java, by loops that the JIT vectorises itself.
 *
 * <p>It does so only for a long loop in which every array has the same index. So a tile's columns
 * are stored by feature, each in an array of its own, and a row's products grow by a few features
 * at a time.
 */
final class ScalarTiles implements TileBackend.Tiles {
  private static final int EDGE = 1024;

  /** So many rows share each feature's array while it is in the first-level cache. */
  private static final int ROWS_AT_ONCE = 32;

  /** The features that one pass adds. Vectors are padded with zeros to a multiple of it. */
  private static final int DEPTH = 4;

  private final Vectors vectors;
  private final int width;
  private final float[] norms;
  // By tile, feature and column.
  private final float[][][] columns;

  /** The vectors before {@code firstColumn} are only rows. */
  ScalarTiles(Sketch sketch, int firstColumn, Workers workers) {
    vectors = sketch.vectors();
    width = (vectors.width() + DEPTH - 1) / DEPTH * DEPTH;
    norms = sketch.norms();
    columns = new float[(norms.length + EDGE - 1) / EDGE][][];
    int first = firstColumn / EDGE;
    workers.forEach(columns.length - first, i -> columns[first + i] = transpose(first + i));
  }

  private float[][] transpose(int tile) {
    int count = Math.min(EDGE, norms.length - tile * EDGE);
    float[][] byFeature = new float[width][count];
    float[] vector = new float[vectors.width()];
    for (int column = 0; column < count; column++) {
      vectors.source().copy(tile * EDGE + column, vector);
      for (int k = 0; k < vector.length; k++) {
        byFeature[k][column] = vector[k];
      }
    }
    return byFeature;
  }

  @Override
  public int edge() {
    return EDGE;
  }

  @Override
  public TileBackend.Scanner newScanner() {
    return new RowScanner();
  }

  /** Adds four features' share to a row's products with some columns. */
  private static void add(float[] row, float[][] tile, int k, float[] sums, int from, int to) {
    float a0 = row[k], a1 = row[k + 1], a2 = row[k + 2], a3 = row[k + 3];
    float[] b0 = tile[k], b1 = tile[k + 1], b2 = tile[k + 2], b3 = tile[k + 3];
    for (int j = from; j < to; j++) {
      sums[j] += a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
    }
  }

  private final class RowScanner implements TileBackend.Scanner {
    private final float[][] rows = new float[ROWS_AT_ONCE][width];
    private final float[][] sums = new float[ROWS_AT_ONCE][EDGE];
    private final int[] from = new int[ROWS_AT_ONCE];
    private final int[] to = new int[ROWS_AT_ONCE];
    private final int[] passed = new int[EDGE];

    @Override
    public void scan(int firstRow, int firstColumn, Sweep sweep, Sweep.PairConsumer hits) {
      int end = Math.min(norms.length, firstRow + EDGE);
      for (int top = firstRow; top < end; top += ROWS_AT_ONCE) {
        int count = Math.min(ROWS_AT_ONCE, end - top);
        multiply(top, count, firstColumn, sweep);
        for (int i = 0; i < count; i++) {
          screen(top + i, i, firstColumn, sweep, hits);
        }
      }
    }

    private void multiply(int top, int count, int firstColumn, Sweep sweep) {
      boolean any = false;
      for (int i = 0; i < count; i++) {
        from[i] = Math.max(0, sweep.first()[top + i] - firstColumn);
        to[i] = Math.min(EDGE, sweep.end()[top + i] - firstColumn);
        if (from[i] < to[i]) {
          any = true;
          vectors.source().copy(top + i, rows[i]);
          Arrays.fill(sums[i], from[i], to[i], 0);
        }
      }
      for (int k = 0; any && k < width; k += DEPTH) {
        for (int i = 0; i < count; i++) {
          add(rows[i], columns[firstColumn / EDGE], k, sums[i], from[i], to[i]);
        }
      }
    }

    private void screen(int row, int i, int shift, Sweep sweep, Sweep.PairConsumer hits) {
      int count =
          ScalarKernel.screenInto(
              sums[i],
              -shift,
              row,
              shift + from[i],
              shift + to[i],
              norms,
              sweep.limits(),
              passed,
              0);
      for (int p = 0; p < count; p++) {
        int column = passed[p];
        hits.accept(row, column, norms[row] + norms[column] - 2 * sums[i][column - shift]);
      }
    }
  }
}
