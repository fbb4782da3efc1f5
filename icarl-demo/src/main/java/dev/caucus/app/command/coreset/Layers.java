package dev.caucus.app.command.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.TorchOps;

/** The layers that the networks share, initialised as in PyTorch. */
final class Layers {
  static final Layer RELU = (x, training) -> TorchOps.reluInPlace(x);
  static final Layer FLATTEN = (x, training) -> x.reshape(x.size(0), -1);

  /** Undoes the channels-last layout that images come in, for the sake of instance norm. */
  static final Layer CHANNELS_FIRST = (x, training) -> TorchOps.contiguous(x);

  private Layers() {}

  /** Applies to the last axis. */
  static Layer linear(Parameters parameters, int inputs, int outputs) {
    NDArray weight = parameters.uniform(inputs, outputs, inputs);
    NDArray bias = parameters.uniform(inputs, outputs);
    return (x, training) ->
        Linear.linear(x, parameters.castFor(x, weight), parameters.castFor(x, bias)).head();
  }

  /** A linear layer without a bias, from a matrix with a row for each output. */
  static Layer product(Parameters parameters, NDArray matrix) {
    return (x, training) -> Linear.linear(x, parameters.castFor(x, matrix)).head();
  }

  /** A padded 3x3 convolution. It has no bias, which the norm after it would take away again. */
  static Layer convolution(Parameters parameters, int inputs, int outputs, int stride) {
    NDArray filters = parameters.uniform(9L * inputs, outputs, inputs, 3, 3);
    return (x, training) -> convolve(x, parameters.castFor(x, filters), stride, 1);
  }

  /**
   * A 1x1 convolution of stride 2, as a matrix product. For some shapes and processors, the 1x1
   * convolution of oneDNN 3.7 divides by zero and takes the JVM down with it.
   */
  static Layer projection(Parameters parameters, int inputs, int outputs) {
    return Layer.chain(
        (x, training) -> x.get(":, :, ::2, ::2").transpose(0, 2, 3, 1),
        product(parameters, parameters.uniform(inputs, outputs, inputs)),
        (x, training) -> x.transpose(0, 3, 1, 2),
        CHANNELS_FIRST);
  }

  static Layer instanceNorm(Parameters parameters, int channels) {
    NDArray scale = parameters.filled(1, channels);
    NDArray shift = parameters.filled(0, channels);
    return (x, training) -> TorchOps.instanceNorm(x, scale, shift);
  }

  static NDArray convolve(NDArray x, NDArray filters, int stride, int padding) {
    return Conv2d.conv2d(x, filters, null, square(stride), square(padding)).head();
  }

  /**
   * Averages 2x2 pixels, as the product of each pair of pixel rows with a fixed matrix. PyTorch's
   * own pooling of channels-first images takes as long as the convolution before it.
   */
  static Layer averagePool(Parameters parameters, int side) {
    float[][] shares = new float[side / 2][2 * side];
    for (int pixel = 0; pixel < 2 * side; pixel++) {
      shares[pixel % side / 2][pixel] = 0.25f;
    }
    Layer average = product(parameters, parameters.manager().create(shares));
    return (x, training) ->
        average
            .apply(x.reshape(-1, 2L * side), training)
            .reshape(x.size(0), x.size(1), side / 2, side / 2);
  }

  static Shape square(int side) {
    return new Shape(side, side);
  }
}
