package dev.caucus.app.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.nn.Layer;

/**
 * Padded 3x3 convolution by Winograd's F(4x4, 3x3) (Lavin and Gray, 2016), which multiplies 36
 * times for a tile of 16 pixels instead of 144. PyTorch has no such kernel for the CPU.
 *
 * <p>It works on {@link PixelRows}, where every stage is one matrix product, which PyTorch
 * differentiates by itself. The transforms are dense over a whole map, so they pay only up to a
 * side of 8. They amplify rounding, and so need float32.
 */
final class Winograd implements Layer {
  private static final int KERNEL = 3;
  private static final int TILE = 4;
  private static final int POINTS = TILE + KERNEL - 1;

  // The paper's transposed B, its G and its transposed A.
  private static final double[][] OF_INPUT = {
    {4, 0, -5, 0, 1, 0},
    {0, -4, -4, 1, 1, 0},
    {0, 4, -4, -1, 1, 0},
    {0, -2, -1, 2, 1, 0},
    {0, 2, -1, -2, 1, 0},
    {0, 4, 0, -5, 0, 1}
  };
  private static final double[][] OF_FILTER = {
    {1 / 4.0, 0, 0},
    {-1 / 6.0, -1 / 6.0, -1 / 6.0},
    {-1 / 6.0, 1 / 6.0, -1 / 6.0},
    {1 / 24.0, 1 / 12.0, 1 / 6.0},
    {1 / 24.0, -1 / 12.0, 1 / 6.0},
    {0, 0, 1}
  };
  private static final double[][] TO_OUTPUT = {
    {1, 1, 1, 1, 1, 0},
    {0, 1, -1, 2, -2, 0},
    {0, 1, 1, 4, 4, 0},
    {0, 1, -1, 8, -8, 1}
  };

  private final NDArray filters;
  private final NDArray ofInput;
  private final NDArray ofFilter;
  private final NDArray toOutput;

  /** A weight along one axis, between a pixel and an interpolation point of a tile. */
  private interface AxisWeight {
    double of(int point, int tile, int pixel);
  }

  /**
   * For square maps whose side is a multiple of 4, and filters of shape (outputs, 3, 3, inputs).
   */
  Winograd(int side, NDArray filters) {
    this.filters = filters;
    NDManager manager = filters.getManager();
    int tiles = side / TILE;
    ofInput =
        manager.create(
            alongBothAxes(
                tiles, side, (point, tile, pixel) -> at(OF_INPUT, point, pixel + 1 - tile * TILE)));
    ofFilter =
        manager.create(alongBothAxes(1, KERNEL, (point, tile, tap) -> OF_FILTER[point][tap]));
    toOutput =
        manager
            .create(
                alongBothAxes(
                    tiles, side, (point, tile, pixel) -> at(TO_OUTPUT, pixel - tile * TILE, point)))
            .transpose();
  }

  @Override
  public NDArray apply(NDArray rows, boolean training) {
    long outputs = filters.size(0);
    long inputs = filters.size(3);
    NDArray taps = filters.transpose(1, 2, 3, 0);
    taps.attach(rows.getManager());
    NDArray kernels = transform(ofFilter, taps).reshape(POINTS * POINTS, inputs, outputs);
    NDArray tiles = transform(ofInput, rows).reshape(POINTS * POINTS, -1, inputs);
    return transform(toOutput, tiles.matMul(kernels)).reshape(-1, outputs);
  }

  private static NDArray transform(NDArray matrix, NDArray values) {
    NDArray product = matrix.matMul(values.reshape(matrix.size(1), -1));
    product.attach(values.getManager());
    return product;
  }

  /** A row for each point and tile, and a column for each pixel, all in two dimensions. */
  private static float[][] alongBothAxes(int tiles, int side, AxisWeight weight) {
    float[][] matrix = new float[POINTS * POINTS * tiles * tiles][side * side];
    for (int row = 0; row < matrix.length; row++) {
      int point = row / (tiles * tiles);
      int tile = row % (tiles * tiles);
      for (int pixel = 0; pixel < side * side; pixel++) {
        double down = weight.of(point / POINTS, tile / tiles, pixel / side);
        double across = weight.of(point % POINTS, tile % tiles, pixel % side);
        matrix[row][pixel] = (float) (down * across);
      }
    }
    return matrix;
  }

  private static double at(double[][] matrix, int row, int column) {
    boolean inside = row >= 0 && row < matrix.length && column >= 0 && column < matrix[0].length;
    return inside ? matrix[row][column] : 0;
  }
}
