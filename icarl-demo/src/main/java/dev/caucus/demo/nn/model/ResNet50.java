package dev.caucus.demo.nn.model;

import static dev.caucus.demo.nn.Layers.RELU;
import static dev.caucus.demo.nn.Layers.batchNorm;

import ai.djl.ndarray.NDArray;
import dev.caucus.demo.nn.Layer;
import dev.caucus.demo.nn.Layers;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Parameters;
import java.util.ArrayList;
import java.util.List;

/**
 * The standard ResNet50, with its 7x7 stem, from 32x32 images to 2,048 features.
 *
 * <p>Between layers an activation is a matrix with a row for each pixel of each image. A 1x1
 * convolution is then a matrix product, a larger one sees channels-last images without a copy, and
 * gradients come back in the layout of their activations, without which batch norm is ten times
 * slower. The last stage works on a single pixel, so the taps of its 3x3 filters that could only
 * meet padding are left out: that is the same function with 5.5 million weights fewer to update.
 */
public final class ResNet50 {
  public static final int FEATURES = 2048;

  private static final int[] BLOCKS = {3, 4, 6, 3};
  private static final int STEM = 64;
  private static final int EXPANSION = 4;

  private final Parameters parameters;

  private ResNet50(Parameters parameters) {
    this.parameters = parameters;
  }

  public static Network build(Parameters parameters, int channels, int classes) {
    Layer backbone = new ResNet50(parameters).backbone(channels);
    return new Network(parameters, backbone, Layers.linear(parameters, FEATURES, classes));
  }

  private Layer backbone(int channels) {
    List<Layer> layers = new ArrayList<>();
    layers.add((images, training) -> asRows(images));
    layers.add(
        Layer.chain(convolution(channels, STEM, 7, 32, 2), batchNorm(parameters, STEM), RELU));
    layers.add(onImages(16, Layers.maxPool(3, 2)));
    int inputs = STEM;
    int side = 8;
    for (int stage = 0; stage < BLOCKS.length; stage++) {
      for (int block = 0; block < BLOCKS[stage]; block++) {
        int width = STEM << stage;
        int stride = stage > 0 && block == 0 ? 2 : 1;
        layers.add(bottleneck(inputs, width, side, stride));
        inputs = EXPANSION * width;
        side /= stride;
      }
    }
    return Layer.chain(layers);
  }

  private Layer bottleneck(int inputs, int width, int side, int stride) {
    int outputs = EXPANSION * width;
    // A small last scale starts the block near its shortcut, so few epochs go further. The usual
    // zero would leave only the shortcuts, which see no more than the corner of so small an image.
    Layer residual =
        Layer.chain(
            Layer.chain(pointwise(inputs, width), batchNorm(parameters, width), RELU),
            Layer.chain(
                convolution(width, width, 3, side, stride), batchNorm(parameters, width), RELU),
            Layer.chain(pointwise(width, outputs), batchNorm(parameters, outputs, 0.25f)));
    Layer shortcut =
        inputs == outputs
            ? Layer.identity()
            : Layer.chain(
                stride == 1 ? Layer.identity() : everyOtherPixel(side, inputs),
                pointwise(inputs, outputs),
                batchNorm(parameters, outputs));
    return Layer.chain(Layer.sum(residual, shortcut), RELU);
  }

  private Layer pointwise(int inputs, int outputs) {
    return Layers.linearWithoutBias(
        parameters, parameters.normal(deviation(outputs, 1), outputs, inputs));
  }

  private Layer convolution(int inputs, int outputs, int kernel, int side, int stride) {
    double deviation = deviation(outputs, kernel);
    if (side == stride) {
      int taps = side * side * inputs;
      return Layer.chain(
          (x, training) -> x.reshape(-1, taps),
          Layers.linearWithoutBias(parameters, parameters.normal(deviation, outputs, taps)));
    }
    NDArray filters = parameters.normal(deviation, outputs, kernel, kernel, inputs);
    return onImages(side, Layers.channelsLastConvolution(parameters, filters, stride));
  }

  private static Layer everyOtherPixel(int side, int channels) {
    return (x, training) ->
        x.reshape(-1, side, side, channels).get(":, ::2, ::2").reshape(-1, channels);
  }

  /** He's initialisation, by fan-out. */
  private static double deviation(int outputs, int kernel) {
    return Math.sqrt(2.0 / (outputs * kernel * kernel));
  }

  /** Applies a layer that takes images to rows of pixels. */
  private static Layer onImages(int side, Layer layer) {
    return (rows, training) -> {
      NDArray images = rows.reshape(-1, side, side, rows.size(1)).transpose(0, 3, 1, 2);
      return asRows(layer.apply(images, training));
    };
  }

  private static NDArray asRows(NDArray images) {
    return images.transpose(0, 2, 3, 1).reshape(-1, images.size(1));
  }
}
