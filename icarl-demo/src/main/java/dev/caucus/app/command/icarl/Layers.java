package dev.caucus.app.command.icarl;

import static dev.caucus.app.nn.Scalars.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;
import ai.djl.nn.pooling.Pool;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.TorchOps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Makes the layers of one network, and keeps their tensors.
 *
 * <p>These are DJL's operators without its blocks, which can neither hold float32 weights for a
 * bfloat16 convolution nor keep them channels-last. Weights are drawn in Java, so a seed gives the
 * same network on every device.
 */
final class Layers {
  static final Layer RELU = (input, training) -> TorchOps.reluInPlace(input);
  static final Layer MAX_POOL =
      (input, training) -> Pool.maxPool2d(input, square(2), square(2), square(0), false);

  private static final int CHANNEL_AXIS = -1; // DJL's name for PyTorch's own, without a transpose.
  private static final float STATISTICS_MOMENTUM = 0.9f;
  private static final float EPSILON = 1e-5f;
  private static final float COSINE_SCALE = 12;

  private final NDManager manager;
  private final Precision precision;
  private final Random random;
  private final List<NDArray> trained = new ArrayList<>();
  private final List<NDArray> all = new ArrayList<>();

  Layers(NDManager manager, Precision precision, long seed) {
    this.manager = manager;
    this.precision = precision;
    random = new Random(seed);
  }

  /** The tensors that have gradients. */
  List<NDArray> trained() {
    return List.copyOf(trained);
  }

  /** Every tensor, running statistics included. */
  List<NDArray> all() {
    return List.copyOf(all);
  }

  /** A padded convolution, whose output is smaller than its input only by the stride. */
  Layer convolution(int inputs, int outputs, int kernel, int stride) {
    NDArray weight = filters(inputs, outputs, kernel);
    return (input, training) -> {
      try (NDArray view = weight.transpose(0, 3, 1, 2);
          NDArray lowered = precision.lower(view)) {
        return Conv2d.conv2d(input, lowered, null, square(stride), square((kernel - 1) / 2)).head();
      }
    };
  }

  /** Goes from maps to {@link PixelRows}, and so to float32. */
  Layer toPixelRows() {
    return (maps, training) -> PixelRows.of(precision.raise(maps));
  }

  /** A padded 3x3 convolution of {@link PixelRows}. */
  Layer winograd(int side, int inputs, int outputs) {
    NDArray weight = filters(inputs, outputs, 3);
    Winograd winograd = new Winograd(manager, side);
    return (rows, training) -> winograd.convolve(rows, weight);
  }

  Layer batchNorm(int channels) {
    Shape shape = new Shape(channels);
    NDArray scale = train(manager.ones(shape));
    NDArray shift = train(manager.zeros(shape));
    NDArray mean = manager.zeros(shape);
    NDArray variance = manager.ones(shape);
    all.addAll(List.of(mean, variance));
    return (input, training) ->
        BatchNorm.batchNorm(
                input,
                mean,
                variance,
                scale,
                shift,
                CHANNEL_AXIS,
                STATISTICS_MOMENTUM,
                EPSILON,
                training)
            .head();
  }

  static Layer residual(Layer... branch) {
    Layer chained = Layer.chain(branch);
    return (input, training) -> chained.apply(input, training).add(input);
  }

  /** A residual block that halves the side. Its shortcut pads the channels to twice as many. */
  static Layer wideningResidual(Layer... branch) {
    Layer chained = Layer.chain(branch);
    return (input, training) -> {
      NDArray sampled = Pool.maxPool2d(input, square(1), square(2), square(0), false);
      // DJL cannot create zeros in bfloat16.
      return chained.apply(input, training).add(sampled.concat(sampled.sub(sampled), 1));
    };
  }

  Layer linear(int inputs, int outputs) {
    NDArray weight = gaussian(new Shape(outputs, inputs), 1 / Math.sqrt(inputs));
    NDArray bias = train(manager.zeros(new Shape(outputs)));
    return (input, training) -> Linear.linear(input, weight, bias).head();
  }

  /** A linear layer on unit vectors: each output is a scaled cosine. */
  Layer cosine(int inputs, int outputs) {
    NDArray weight = gaussian(new Shape(outputs, inputs), 1 / Math.sqrt(inputs));
    return (input, training) -> {
      try (NDArray directions = weight.normalize(2, 1)) {
        return times(Linear.linear(input.normalize(2, 1), directions).head(), COSINE_SCALE);
      }
    };
  }

  private NDArray filters(int inputs, int outputs, int kernel) {
    return gaussian(
        new Shape(outputs, kernel, kernel, inputs), 1 / Math.sqrt(kernel * kernel * inputs));
  }

  /** A trainable tensor of normal values. */
  private NDArray gaussian(Shape shape, double deviation) {
    float[] values = new float[Math.toIntExact(shape.size())];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (random.nextGaussian() * deviation);
    }
    try (NDArray overJavaBuffer = manager.create(values, shape)) {
      return train(overJavaBuffer.duplicate());
    }
  }

  private NDArray train(NDArray tensor) {
    tensor.setRequiresGradient(true);
    trained.add(tensor);
    all.add(tensor);
    return tensor;
  }

  private static Shape square(int side) {
    return new Shape(side, side);
  }
}
