package dev.caucus.app.nn.model;

import ai.djl.ndarray.NDArray;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Layers;

/**
 * Square feature maps as one matrix, with a column for each channel and a row for each pixel of
 * each image, ordered by y, then x, then image. {@link Winograd} convolves that without moving any
 * data, and batch norm, ReLU and sums take it as it is.
 */
final class PixelRows {
  private PixelRows() {}

  /** From maps of shape (images, channels, side, side). */
  static NDArray of(NDArray maps) {
    return maps.transpose(2, 3, 0, 1).reshape(-1, maps.size(1));
  }

  static Layer toMaps(int side) {
    return (rows, training) -> rows.reshape(side, side, -1, rows.size(1)).transpose(2, 3, 0, 1);
  }

  /** Halves the side. PyTorch sees one channels-last image, with the channels of all. */
  static Layer maxPool(int side) {
    return (rows, training) ->
        Layers.maxPool(2, 2)
            .apply(rows.reshape(1, side, side, -1).transpose(0, 3, 1, 2), training)
            .transpose(0, 2, 3, 1)
            .reshape(-1, rows.size(1));
  }
}
