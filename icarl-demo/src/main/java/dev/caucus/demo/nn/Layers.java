package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;
import ai.djl.nn.pooling.Pool;

/**
 * The layers that models are made of. They compute in the precision of their parameters.
 *
 * <p>Convolutions are padded, so only the stride shrinks a map. They have no bias, which the norm
 * after them would take away again.
 */
public final class Layers {
  public static final Layer RELU = (x, training) -> TorchOps.reluInPlace(x);
  public static final Layer FLATTEN = (x, training) -> x.reshape(x.size(0), -1);

  /** Undoes the channels-last layout that images come in, for the sake of instance norm. */
  public static final Layer CHANNELS_FIRST = (x, training) -> TorchOps.contiguous(x);

  private static final int CHANNEL_AXIS = -1; // DJL's name for PyTorch's own, without a transpose.

  private Layers() {}

  /** Applies to the last axis, and is initialised as in PyTorch. */
  public static Layer linear(Parameters parameters, int inputs, int outputs) {
    NDArray weight = parameters.uniform(inputs, outputs, inputs);
    NDArray bias = parameters.uniform(inputs, outputs);
    return (x, training) ->
        Linear.linear(x, parameters.castFor(x, weight), parameters.castFor(x, bias)).head();
  }

  /** A linear layer without a bias, from a matrix with a row for each output. */
  public static Layer linearWithoutBias(Parameters parameters, NDArray matrix) {
    return (x, training) -> Linear.linear(x, parameters.castFor(x, matrix)).head();
  }

  /** For channels-first maps, with filters of shape (outputs, inputs, side, side). */
  public static Layer convolution(Parameters parameters, NDArray filters, int stride) {
    Shape padding = square((filters.size(2) - 1) / 2);
    return (x, training) ->
        Conv2d.conv2d(x, parameters.castFor(x, filters), null, square(stride), padding).head();
  }

  /** For channels-last maps, with filters of shape (outputs, side, side, inputs). */
  public static Layer channelsLastConvolution(Parameters parameters, NDArray filters, int stride) {
    return (x, training) -> {
      try (NDArray view = filters.transpose(0, 3, 1, 2)) {
        return convolution(parameters, view, stride).apply(x, training);
      }
    };
  }

  /**
   * A 1x1 convolution of stride 2, as a matrix product. For some shapes and processors, the 1x1
   * convolution of oneDNN 3.7 divides by zero and takes the JVM down with it.
   */
  public static Layer projection(Parameters parameters, int inputs, int outputs) {
    return Layer.chain(
        (x, training) -> x.get(":, :, ::2, ::2").transpose(0, 2, 3, 1),
        linearWithoutBias(parameters, parameters.uniform(inputs, outputs, inputs)),
        (x, training) -> x.transpose(0, 3, 1, 2),
        CHANNELS_FIRST);
  }

  public static Layer batchNorm(Parameters parameters, int channels) {
    return batchNorm(parameters, channels, 1);
  }

  public static Layer batchNorm(Parameters parameters, int channels, float initialScale) {
    NDArray scale = parameters.constant(initialScale, channels);
    NDArray shift = parameters.constant(0, channels);
    NDArray mean = parameters.runningStatistic(0, channels);
    NDArray variance = parameters.runningStatistic(1, channels);
    return (x, training) ->
        BatchNorm.batchNorm(x, mean, variance, scale, shift, CHANNEL_AXIS, 0.9f, 1e-5f, training)
            .head();
  }

  public static Layer instanceNorm(Parameters parameters, int channels) {
    NDArray scale = parameters.constant(1, channels);
    NDArray shift = parameters.constant(0, channels);
    return (x, training) -> TorchOps.instanceNorm(x, scale, shift);
  }

  public static Layer maxPool(int kernel, int stride) {
    return (x, training) ->
        Pool.maxPool2d(x, square(kernel), square(stride), square((kernel - 1) / 2), false);
  }

  /**
   * Averages 2x2 pixels, as the product of each pair of pixel rows with a fixed matrix. PyTorch's
   * own pooling of channels-first images takes as long as the convolution before it.
   */
  public static Layer averagePool(Parameters parameters, int side) {
    float[][] shares = new float[side / 2][2 * side];
    for (int pixel = 0; pixel < 2 * side; pixel++) {
      shares[pixel % side / 2][pixel] = 0.25f;
    }
    Layer average = linearWithoutBias(parameters, parameters.manager().create(shares));
    return (x, training) ->
        average
            .apply(x.reshape(-1, 2L * side), training)
            .reshape(x.size(0), x.size(1), side / 2, side / 2);
  }

  private static Shape square(long side) {
    return new Shape(side, side);
  }
}
