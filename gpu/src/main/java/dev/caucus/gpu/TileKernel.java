package dev.caucus.gpu;

/**
 * Screens one square tile on the device, in four passes of one launch: a copy of the tile's
 * vectors; the bounds, in blocks of 8 x 8 registers; each row's and column's least upper bound; and
 * the few pairs that pass. The passes share a launch because Aparapi drops a device buffer whenever
 * the collector moves its array.
 *
 * <p>Aparapi does not report a failed read. So the device leaves {@link #checksums}, which the host
 * compares with what the same checksum methods give on its own arrays.
 *
 * <p>Aparapi translates this bytecode to OpenCL C, and understands only a plain subset of Java: no
 * {@code break}, no objects, no early return, no deeply nested {@code else}. Arrays about points
 * hold the tile's rows first, and its columns from {@code edge} on.
 */
final class TileKernel extends CheckedKernel {
  static final int BLOCK = 8;
  static final int PASSES = 4;
  static final int BUFFERS = 4;

  /** How many passing pairs of a row are listed. With more, the host reads the row's bounds. */
  static final int MOST_LISTED = 32;

  // The vectors, one after another. A kernel cannot take an array of buffers.
  final float[] buffer0;
  final float[] buffer1;
  final float[] buffer2;
  final float[] buffer3;

  /** The tile's vectors in blocks of 8, interleaved feature by feature. */
  final float[] data;

  final float[] norms;
  final float[] residuals;
  final float[] limits;

  /** Each row's first column, and from {@code edge} on the column after its last. */
  final int[] columnRanges;

  final float[] bounds;

  /** For each row, the number of its passing pairs and then their columns. */
  final int[] passed;

  final float[] passedBounds;

  /**
   * Each point's input checksum; from {@code 2 edge} on its output checksum; and from {@code 4
   * edge} on the passes that each work item has ever run, which also expose a stale read of these.
   */
  final int[] checksums;

  final int edge;
  final int width;
  int rowsBuffer;
  int rowsAt;
  int columnsBuffer;
  int columnsAt;
  int tightensLimits;

  TileKernel(float[][] buffers, int edge, int width) {
    buffer0 = buffers[0];
    buffer1 = buffers[1];
    buffer2 = buffers[2];
    buffer3 = buffers[3];
    this.edge = edge;
    this.width = width;
    data = new float[2 * edge * width];
    norms = new float[2 * edge];
    residuals = new float[2 * edge];
    limits = new float[2 * edge];
    columnRanges = new int[2 * edge];
    bounds = new float[edge * edge];
    passed = new int[edge * (MOST_LISTED + 1)];
    passedBounds = new float[edge * MOST_LISTED];
    checksums = new int[4 * edge + edge * edge / (BLOCK * BLOCK)];
  }

  @Override
  public void run() {
    int item = getGlobalId();
    int pass = getPassId();
    if (pass == 0 && item < edge) {
      gather(item, rowsBuffer, rowsAt + item * width);
    } else if (pass == 0 && item < 2 * edge) {
      gather(item, columnsBuffer, columnsAt + (item - edge) * width);
    }
    if (pass == 1) {
      int row = item / (edge / BLOCK) * BLOCK;
      int column = item % (edge / BLOCK) * BLOCK;
      if (columnRanges[row] < column + BLOCK && columnRanges[edge + row + BLOCK - 1] > column) {
        multiply(row, column);
      }
    }
    if (pass == 2 && tightensLimits != 0 && item < edge) {
      lowerRow(item);
    } else if (pass == 2 && tightensLimits != 0 && item < 2 * edge) {
      lowerColumn(item - edge);
    }
    if (pass == 3 && item < edge) {
      listPassing(item);
    }
    if (pass == 3 && item < 2 * edge) {
      checksums[2 * edge + item] = outputChecksum(item);
    }
    checksums[4 * edge + item] = checksums[4 * edge + item] + 1;
  }

  private void gather(int point, int buffer, int from) {
    int to = point / BLOCK * BLOCK * width + point % BLOCK;
    int sum = 0;
    for (int k = 0; k < width; k++) {
      float feature = 0;
      if (buffer == 0) {
        feature = buffer0[from + k];
      } else if (buffer == 1) {
        feature = buffer1[from + k];
      } else if (buffer == 2) {
        feature = buffer2[from + k];
      } else {
        feature = buffer3[from + k];
      }
      data[to + k * BLOCK] = feature;
      sum = mix(sum, bits(feature));
    }
    checksums[point] = inputChecksum(point, sum);
  }

  @SuppressWarnings("checkstyle:MethodLength") // Only named variables stay in registers.
  private void multiply(int row, int column) {
    float c00 = 0, c01 = 0, c02 = 0, c03 = 0, c04 = 0, c05 = 0, c06 = 0, c07 = 0;
    float c10 = 0, c11 = 0, c12 = 0, c13 = 0, c14 = 0, c15 = 0, c16 = 0, c17 = 0;
    float c20 = 0, c21 = 0, c22 = 0, c23 = 0, c24 = 0, c25 = 0, c26 = 0, c27 = 0;
    float c30 = 0, c31 = 0, c32 = 0, c33 = 0, c34 = 0, c35 = 0, c36 = 0, c37 = 0;
    float c40 = 0, c41 = 0, c42 = 0, c43 = 0, c44 = 0, c45 = 0, c46 = 0, c47 = 0;
    float c50 = 0, c51 = 0, c52 = 0, c53 = 0, c54 = 0, c55 = 0, c56 = 0, c57 = 0;
    float c60 = 0, c61 = 0, c62 = 0, c63 = 0, c64 = 0, c65 = 0, c66 = 0, c67 = 0;
    float c70 = 0, c71 = 0, c72 = 0, c73 = 0, c74 = 0, c75 = 0, c76 = 0, c77 = 0;
    int a = row * width;
    int b = (edge + column) * width;
    for (int k = 0; k < width; k++) {
      float b0 = data[b];
      float b1 = data[b + 1];
      float b2 = data[b + 2];
      float b3 = data[b + 3];
      float b4 = data[b + 4];
      float b5 = data[b + 5];
      float b6 = data[b + 6];
      float b7 = data[b + 7];
      float x = data[a];
      c00 += x * b0;
      c01 += x * b1;
      c02 += x * b2;
      c03 += x * b3;
      c04 += x * b4;
      c05 += x * b5;
      c06 += x * b6;
      c07 += x * b7;
      x = data[a + 1];
      c10 += x * b0;
      c11 += x * b1;
      c12 += x * b2;
      c13 += x * b3;
      c14 += x * b4;
      c15 += x * b5;
      c16 += x * b6;
      c17 += x * b7;
      x = data[a + 2];
      c20 += x * b0;
      c21 += x * b1;
      c22 += x * b2;
      c23 += x * b3;
      c24 += x * b4;
      c25 += x * b5;
      c26 += x * b6;
      c27 += x * b7;
      x = data[a + 3];
      c30 += x * b0;
      c31 += x * b1;
      c32 += x * b2;
      c33 += x * b3;
      c34 += x * b4;
      c35 += x * b5;
      c36 += x * b6;
      c37 += x * b7;
      x = data[a + 4];
      c40 += x * b0;
      c41 += x * b1;
      c42 += x * b2;
      c43 += x * b3;
      c44 += x * b4;
      c45 += x * b5;
      c46 += x * b6;
      c47 += x * b7;
      x = data[a + 5];
      c50 += x * b0;
      c51 += x * b1;
      c52 += x * b2;
      c53 += x * b3;
      c54 += x * b4;
      c55 += x * b5;
      c56 += x * b6;
      c57 += x * b7;
      x = data[a + 6];
      c60 += x * b0;
      c61 += x * b1;
      c62 += x * b2;
      c63 += x * b3;
      c64 += x * b4;
      c65 += x * b5;
      c66 += x * b6;
      c67 += x * b7;
      x = data[a + 7];
      c70 += x * b0;
      c71 += x * b1;
      c72 += x * b2;
      c73 += x * b3;
      c74 += x * b4;
      c75 += x * b5;
      c76 += x * b6;
      c77 += x * b7;
      a += BLOCK;
      b += BLOCK;
    }
    store(row, column, c00, c01, c02, c03, c04, c05, c06, c07);
    store(row + 1, column, c10, c11, c12, c13, c14, c15, c16, c17);
    store(row + 2, column, c20, c21, c22, c23, c24, c25, c26, c27);
    store(row + 3, column, c30, c31, c32, c33, c34, c35, c36, c37);
    store(row + 4, column, c40, c41, c42, c43, c44, c45, c46, c47);
    store(row + 5, column, c50, c51, c52, c53, c54, c55, c56, c57);
    store(row + 6, column, c60, c61, c62, c63, c64, c65, c66, c67);
    store(row + 7, column, c70, c71, c72, c73, c74, c75, c76, c77);
  }

  private void store(
      int row,
      int column,
      float d0,
      float d1,
      float d2,
      float d3,
      float d4,
      float d5,
      float d6,
      float d7) {
    int at = row * edge + column;
    int other = edge + column;
    float norm = norms[row];
    bounds[at] = norm + norms[other] - 2 * d0;
    bounds[at + 1] = norm + norms[other + 1] - 2 * d1;
    bounds[at + 2] = norm + norms[other + 2] - 2 * d2;
    bounds[at + 3] = norm + norms[other + 3] - 2 * d3;
    bounds[at + 4] = norm + norms[other + 4] - 2 * d4;
    bounds[at + 5] = norm + norms[other + 5] - 2 * d5;
    bounds[at + 6] = norm + norms[other + 6] - 2 * d6;
    bounds[at + 7] = norm + norms[other + 7] - 2 * d7;
  }

  private void lowerRow(int row) {
    float least = limits[row];
    for (int column = columnRanges[row]; column < columnRanges[edge + row]; column++) {
      least = min(least, bounds[row * edge + column] + residuals[row] + residuals[edge + column]);
    }
    limits[row] = least;
  }

  private void lowerColumn(int column) {
    float least = limits[edge + column];
    for (int row = 0; row < edge; row++) {
      if (column >= columnRanges[row] && column < columnRanges[edge + row]) {
        least = min(least, bounds[row * edge + column] + residuals[row] + residuals[edge + column]);
      }
    }
    limits[edge + column] = least;
  }

  private void listPassing(int row) {
    int count = 0;
    for (int column = columnRanges[row]; column < columnRanges[edge + row]; column++) {
      float bound = bounds[row * edge + column];
      if (bound <= limits[row] || bound <= limits[edge + column]) {
        if (count < MOST_LISTED) {
          passed[row * (MOST_LISTED + 1) + 1 + count] = column;
          passedBounds[row * MOST_LISTED + count] = bound;
        }
        count = count + 1;
      }
    }
    passed[row * (MOST_LISTED + 1)] = count;
  }

  /** Adds all else that the host sends about a point to the checksum of its vector. */
  int inputChecksum(int point, int ofVector) {
    int sum = mix(mix(ofVector, bits(norms[point])), bits(residuals[point]));
    return mix(mix(sum, bits(limits[point])), columnRanges[point]);
  }

  /** Covers all that the host takes from the device about a point. */
  int outputChecksum(int point) {
    int count = point < edge ? passed[point * (MOST_LISTED + 1)] : 0;
    int sum = mix(mix(0, bits(limits[point])), count);
    for (int entry = 0; entry < min(count, MOST_LISTED); entry++) {
      sum = mix(sum, passed[point * (MOST_LISTED + 1) + 1 + entry]);
      sum = mix(sum, bits(passedBounds[point * MOST_LISTED + entry]));
    }
    if (count > MOST_LISTED) {
      for (int column = columnRanges[point]; column < columnRanges[edge + point]; column++) {
        sum = mix(sum, bits(bounds[point * edge + column]));
      }
    }
    return sum;
  }
}
