package dev.caucus.core.internal.distance;

/** The inner loops of the CPU back ends. All work in float, and may reorder and fuse operations. */
public interface Kernel {
  /** The vectors in a panel. Every register shape divides it. */
  int PANEL = 48;

  /** Writes the PANEL x PANEL dot products of two slices of panels, row by row. */
  void multiply(float[] rows, float[] columns, float[] sums);

  /**
   * Lists the columns in {@code [from, to)} that pass with a row, and returns their count. The dot
   * product with column j is {@code products[shift + j]}.
   */
  default int screen(
      float[] products,
      int shift,
      int row,
      int from,
      int to,
      float[] norms,
      float[] limits,
      int[] passed) {
    return ScalarKernel.screenInto(products, shift, row, from, to, norms, limits, passed, 0);
  }

  /**
   * Returns a bit for each row of two whole panels that may pass with some column. It spares most
   * rows a call of {@link #screen}.
   */
  default long rowsThatMayPass(
      float[] products, int firstRow, int firstColumn, float[] norms, float[] limits) {
    return -1;
  }

  float squaredDistance(float[] a, float[] b);
}
