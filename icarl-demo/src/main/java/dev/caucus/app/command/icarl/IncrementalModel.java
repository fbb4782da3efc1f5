package dev.caucus.app.command.icarl;

import static dev.caucus.app.command.icarl.Layers.MAX_POOL;
import static dev.caucus.app.command.icarl.Layers.RELU;

import dev.caucus.app.nn.Layer;
import java.util.ArrayList;
import java.util.List;

/**
 * The feature extractors, for images of 32x32 pixels. Widths are multiples of 16, as others have
 * given NaN gradients on the CPU.
 */
enum IncrementalModel {
  /** Leaves the full resolution at once, where a CPU waits for memory rather than computes. */
  SMALL("a CNN of 4 layers with a cosine head", 256, true) {
    @Override
    Layer build(Layers layers, int channels) {
      return Layer.chain(
          stem(layers, channels, 32),
          halving(layers, 32, 64),
          halving(layers, 64, 128),
          unit(layers, 128, features));
    }
  },

  /** Does three quarters of its work on maps that are small enough for {@link Winograd}. */
  WIDE("a wide CNN of 4 layers with a cosine head", 256, true) {
    @Override
    Layer build(Layers layers, int channels) {
      return Layer.chain(
          stem(layers, channels, 32),
          halving(layers, 32, 128),
          layers.toPixelRows(),
          layers.winograd(8, 128, features),
          PixelRows.maxPool(8),
          layers.batchNorm(features),
          RELU,
          Layers.residual(layers.winograd(4, features, features), layers.batchNorm(features), RELU),
          PixelRows.toMaps(4));
    }
  },

  /** He et al. (2016). As in iCaRL, the last block has no ReLU. */
  RESNET_32("ResNet-32", 64, false) {
    @Override
    Layer build(Layers layers, int channels) {
      List<Layer> body = new ArrayList<>(List.of(unit(layers, channels, 16)));
      int inputs = 16;
      for (int block = 0; block < 15; block++) {
        int width = 16 << (block / 5);
        Layer[] branch = {
          layers.convolution(inputs, width, 3, width / inputs),
          layers.batchNorm(width),
          RELU,
          layers.convolution(width, width, 3, 1),
          layers.batchNorm(width)
        };
        body.add(width == inputs ? Layers.residual(branch) : Layers.wideningResidual(branch));
        body.add(RELU);
        inputs = width;
      }
      return Layer.chain(body.subList(0, body.size() - 1).toArray(Layer[]::new));
    }
  };

  final String title;
  final int features;
  final boolean cosineHead;

  IncrementalModel(String title, int features, boolean cosineHead) {
    this.title = title;
    this.features = features;
    this.cosineHead = cosineHead;
  }

  abstract Layer build(Layers layers, int channels);

  private static Layer stem(Layers layers, int inputs, int width) {
    return Layer.chain(layers.convolution(inputs, width, 4, 2), layers.batchNorm(width), RELU);
  }

  private static Layer unit(Layers layers, int inputs, int width) {
    return Layer.chain(layers.convolution(inputs, width, 3, 1), layers.batchNorm(width), RELU);
  }

  /** Pools before the batch norm, which then has a quarter of the work. */
  private static Layer halving(Layers layers, int inputs, int width) {
    return Layer.chain(
        layers.convolution(inputs, width, 3, 1), MAX_POOL, layers.batchNorm(width), RELU);
  }
}
