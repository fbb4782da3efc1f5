package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * All that training changes in one network: weights, their velocities, and running statistics.
 * Checkpoints hold no names, so the order in which a model creates them must never change.
 *
 * <p>DJL's blocks and optimisers are not used, because they can neither compute in bfloat16 nor
 * save their velocities, without which a resumed run would differ from an unbroken one.
 */
public final class Parameters implements AutoCloseable {
  private final NDManager manager = Torch.newManager();
  private final List<NDArray> tensors = new ArrayList<>();
  private final List<NDArray> weights = new ArrayList<>();
  private final List<NDArray> velocities = new ArrayList<>();
  private final Precision precision;
  private final Random random;

  /** Seeds PyTorch's one generator too, so build this network before starting on another. */
  public Parameters(Precision precision, long seed) {
    this.precision = precision;
    random = new Random(seed);
    Torch.seed(seed);
  }

  public NDManager manager() {
    return manager;
  }

  public Precision precision() {
    return precision;
  }

  /** PyTorch's default for linear and convolutional layers, and for their biases. */
  public NDArray uniform(long inputs, long... shape) {
    float bound = (float) (1 / Math.sqrt((double) inputs));
    return weight(manager.randomUniform(-bound, bound, new Shape(shape)));
  }

  public NDArray normal(double deviation, long... shape) {
    return weight(manager.randomNormal(0, (float) deviation, new Shape(shape), DataType.FLOAT32));
  }

  /** Normal, with a variance of 1 / inputs. Drawn in Java, it is the same on every device. */
  public NDArray lecunNormal(long inputs, long... shape) {
    double deviation = 1 / Math.sqrt((double) inputs);
    float[] values = new float[Math.toIntExact(new Shape(shape).size())];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (random.nextGaussian() * deviation);
    }
    try (NDArray overJavaBuffer = manager.create(values, new Shape(shape))) {
      return weight(overJavaBuffer.duplicate());
    }
  }

  public NDArray constant(float value, int size) {
    return weight(manager.full(new Shape(size), value));
  }

  /** A vector that is saved with the weights, but has no gradient. */
  NDArray runningStatistic(float value, int size) {
    NDArray statistic = manager.full(new Shape(size), value);
    tensors.add(statistic);
    return statistic;
  }

  private NDArray weight(NDArray values) {
    velocities.add(values.zerosLike());
    values.setRequiresGradient(true);
    weights.add(values);
    tensors.add(values);
    return values;
  }

  /** A weight in the working precision, for as long as the input that it is applied to lives. */
  public NDArray castFor(NDArray input, NDArray weight) {
    NDArray cast = TensorOps.downcast(precision, weight);
    if (precision != Precision.FLOAT32) {
      cast.attach(input.getManager());
    }
    return cast;
  }

  /** Applies the gradients and clears them, when training has come this far between 0 and 1. */
  public void update(Optimizer optimizer, double progress) {
    for (int i = 0; i < weights.size(); i++) {
      optimizer.update(weights.get(i), velocities.get(i), progress, precision);
    }
  }

  /** Takes the weights and statistics of a network of the same architecture. */
  public void copyFrom(Parameters other) {
    for (int i = 0; i < tensors.size(); i++) {
      TorchOps.overwrite(tensors.get(i), other.tensors.get(i));
    }
  }

  /**
   * Moves the weights and statistics a share of the way to those of a network of the same
   * architecture.
   */
  public void moveTowards(Parameters other, float share) {
    try (NDArray step = manager.create(share)) {
      for (int i = 0; i < tensors.size(); i++) {
        TorchOps.lerp(tensors.get(i), other.tensors.get(i), step);
      }
    }
  }

  /**
   * The weights and statistics, which are all that a network needs that is never trained itself.
   */
  public List<NDArray> values() {
    return List.copyOf(tensors);
  }

  public void clearVelocities() {
    velocities.forEach(velocity -> velocity.subi(velocity));
  }

  /** All that a checkpoint needs: the weights, their velocities, and the statistics. */
  public List<NDArray> stateByKind() {
    List<NDArray> statistics = tensors.stream().filter(tensor -> !tensor.hasGradient()).toList();
    return Stream.of(weights, velocities, statistics).flatMap(List::stream).toList();
  }

  /** The same in another order: each layer's weights and statistics, and then the velocities. */
  public List<NDArray> stateByLayer() {
    return Stream.concat(tensors.stream(), velocities.stream()).toList();
  }

  @Override
  public void close() {
    manager.close();
  }
}
