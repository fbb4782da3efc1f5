package dev.caucus.core.internal.distance;

/** The kernel in plain Java, with the products in blocks of 2 x 4 registers. */
final class ScalarKernel implements Kernel {
  @Override
  public void multiply(float[] rows, float[] columns, float[] sums) {
    for (int i = 0; i < PANEL; i += 2) {
      for (int j = 0; j < PANEL; j += 4) {
        block(rows, i, columns, j, sums);
      }
    }
  }

  private static void block(float[] rows, int i, float[] columns, int j, float[] sums) {
    float c00 = 0, c01 = 0, c02 = 0, c03 = 0;
    float c10 = 0, c11 = 0, c12 = 0, c13 = 0;
    for (int k = 0; k < rows.length; k += PANEL) {
      float a0 = rows[k + i];
      float a1 = rows[k + i + 1];
      float b = columns[k + j];
      c00 += a0 * b;
      c10 += a1 * b;
      b = columns[k + j + 1];
      c01 += a0 * b;
      c11 += a1 * b;
      b = columns[k + j + 2];
      c02 += a0 * b;
      c12 += a1 * b;
      b = columns[k + j + 3];
      c03 += a0 * b;
      c13 += a1 * b;
    }
    store(sums, i * PANEL + j, c00, c01, c02, c03);
    store(sums, (i + 1) * PANEL + j, c10, c11, c12, c13);
  }

  private static void store(float[] sums, int at, float a, float b, float c, float d) {
    sums[at] = a;
    sums[at + 1] = b;
    sums[at + 2] = c;
    sums[at + 3] = d;
  }

  /** As {@link #screen}, after {@code count} columns that have passed already. */
  static int screenInto(
      float[] products,
      int shift,
      int row,
      int from,
      int to,
      float[] norms,
      float[] limits,
      int[] passed,
      int count) {
    float norm = norms[row];
    float limit = limits[row];
    for (int j = from; j < to; j++) {
      float bound = norm + norms[j] - 2 * products[shift + j];
      if (bound <= limit || bound <= limits[j]) {
        passed[count++] = j;
      }
    }
    return count;
  }

  @Override
  public float squaredDistance(float[] a, float[] b) {
    // Four sums, so that no addition waits for the one before.
    float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int k = 0;
    for (; k < a.length - 3; k += 4) {
      s0 += square(a[k] - b[k]);
      s1 += square(a[k + 1] - b[k + 1]);
      s2 += square(a[k + 2] - b[k + 2]);
      s3 += square(a[k + 3] - b[k + 3]);
    }
    return s0 + s1 + s2 + s3 + squaredDistanceFrom(a, b, k);
  }

  private static float square(float value) {
    return value * value;
  }

  static float squaredDistanceFrom(float[] a, float[] b, int from) {
    float sum = 0;
    for (int k = from; k < a.length; k++) {
      sum += square(a[k] - b[k]);
    }
    return sum;
  }
}
