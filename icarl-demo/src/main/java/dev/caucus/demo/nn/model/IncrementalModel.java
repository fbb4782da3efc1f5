package dev.caucus.demo.nn.model;

import static dev.caucus.demo.nn.Layers.RELU;
import static dev.caucus.demo.nn.Layers.batchNorm;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.core.Linear;
import ai.djl.nn.pooling.Pool;
import dev.caucus.demo.nn.Layer;
import dev.caucus.demo.nn.Layers;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Scalars;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.ArrayList;
import java.util.List;

/**
 * The networks for class-incremental learning. Their features and heads are float32 in either
 * precision. Widths are multiples of 16, as others have given NaN gradients on the CPU.
 */
public enum IncrementalModel {
  SMALL("a CNN of 4 layers with a cosine head", 256),
  WIDE("a wide CNN of 4 layers with a cosine head", 256),
  RESNET_32("ResNet-32", 64);

  private static final float COSINE_SCALE = 12;

  public final String title;
  public final int features;

  IncrementalModel(String title, int features) {
    this.title = title;
    this.features = features;
  }

  /** The head has an output for every class that is to come. */
  public Network build(Parameters parameters, int channels, int classes) {
    Layer maps =
        switch (this) {
          case SMALL -> small(parameters, channels);
          case WIDE -> wide(parameters, channels);
          case RESNET_32 -> resNet32(parameters, channels);
        };
    Layer backbone =
        Layer.chain(
            maps,
            (x, training) -> TensorOps.upcast(parameters.precision(), Pool.globalAvgPool2d(x)));
    if (this == RESNET_32) {
      NDArray weight = parameters.lecunNormal(features, classes, features);
      NDArray bias = parameters.constant(0, classes);
      return new Network(
          parameters, backbone, (x, training) -> Linear.linear(x, weight, bias).head());
    }
    // Centred features, judged by their angles, are trained for what the nearest mean measures.
    Layer centred = Layer.chain(backbone, batchNorm(parameters, features));
    return new Network(
        parameters, centred, cosine(parameters.lecunNormal(features, classes, features)));
  }

  /** Its first layer halves the side, as a CPU waits for memory at the full resolution. */
  private Layer small(Parameters parameters, int channels) {
    return Layer.chain(
        convBlock(parameters, channels, 32, 4, 2),
        pooledConvBlock(parameters, 32, 64),
        pooledConvBlock(parameters, 64, 128),
        convBlock(parameters, 128, features, 3, 1));
  }

  private Layer wide(Parameters parameters, int channels) {
    return Layer.chain(
        convBlock(parameters, channels, 32, 4, 2),
        pooledConvBlock(parameters, 32, 128),
        pooledConvBlock(parameters, 128, features),
        Layer.sum(convBlock(parameters, features, features, 3, 1), Layer.identity()));
  }

  /** He et al. (2016). As in iCaRL, the last block has no ReLU. */
  private static Layer resNet32(Parameters parameters, int channels) {
    List<Layer> layers = new ArrayList<>(List.of(convBlock(parameters, channels, 16, 3, 1)));
    int inputs = 16;
    for (int block = 0; block < 15; block++) {
      int width = 16 << (block / 5);
      Layer branch =
          Layer.chain(
              convBlock(parameters, inputs, width, 3, width / inputs),
              convolution(parameters, width, width, 3, 1),
              batchNorm(parameters, width));
      // A wider block's shortcut takes every other pixel, and pads the channels with zeros, which
      // DJL cannot create in bfloat16.
      Layer widening = Layer.chain(Layers.maxPool(1, 2), (x, training) -> x.concat(x.sub(x), 1));
      layers.add(Layer.sum(branch, width == inputs ? Layer.identity() : widening));
      layers.add(RELU);
      inputs = width;
    }
    return Layer.chain(layers.subList(0, layers.size() - 1));
  }

  private static Layer convBlock(
      Parameters parameters, int inputs, int width, int kernel, int stride) {
    return Layer.chain(
        convolution(parameters, inputs, width, kernel, stride), batchNorm(parameters, width), RELU);
  }

  /** Pools before the batch norm, which then has a quarter of the work. */
  private static Layer pooledConvBlock(Parameters parameters, int inputs, int width) {
    return Layer.chain(
        convolution(parameters, inputs, width, 3, 1),
        Layers.maxPool(2, 2),
        batchNorm(parameters, width),
        RELU);
  }

  private static Layer convolution(
      Parameters parameters, int inputs, int outputs, int kernel, int stride) {
    NDArray filters =
        parameters.lecunNormal((long) kernel * kernel * inputs, outputs, kernel, kernel, inputs);
    return Layers.channelsLastConvolution(parameters, filters, stride);
  }

  /** A linear layer on unit vectors: each output is a scaled cosine. */
  private static Layer cosine(NDArray weight) {
    return (x, training) -> {
      try (NDArray directions = weight.normalize(2, 1)) {
        return Scalars.multiply(Linear.linear(x.normalize(2, 1), directions).head(), COSINE_SCALE);
      }
    };
  }
}
