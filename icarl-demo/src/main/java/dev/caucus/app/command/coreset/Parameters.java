package dev.caucus.app.command.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import dev.caucus.app.nn.TorchOps;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that training changes in one network: weights, their velocities, and running statistics.
 *
 * <p>DJL's blocks and optimisers are not used, because they can neither compute in bfloat16 nor
 * save their velocities, without which a resumed run would differ from an unbroken one.
 */
final class Parameters implements AutoCloseable {
  private final NDManager manager = Torch.newManager();
  private final List<NDArray> trained = new ArrayList<>();
  private final List<NDArray> velocities = new ArrayList<>();
  private final List<NDArray> statistics = new ArrayList<>();
  private final Precision precision;

  Parameters(Precision precision, long seed) {
    this.precision = precision;
    Torch.seed(seed);
  }

  NDManager manager() {
    return manager;
  }

  Precision precision() {
    return precision;
  }

  /** PyTorch's default for linear and convolutional layers, and for their biases. */
  NDArray uniform(long inputs, long... shape) {
    float bound = (float) (1 / Math.sqrt((double) inputs));
    return train(manager.randomUniform(-bound, bound, new Shape(shape)));
  }

  NDArray normal(double deviation, long... shape) {
    return train(manager.randomNormal(0, (float) deviation, new Shape(shape), DataType.FLOAT32));
  }

  NDArray filled(float value, int size) {
    return train(manager.full(new Shape(size), value));
  }

  /** A vector that is saved with the weights, but has no gradient. */
  NDArray statistic(float value, int size) {
    NDArray statistic = manager.full(new Shape(size), value);
    statistics.add(statistic);
    return statistic;
  }

  private NDArray train(NDArray weight) {
    velocities.add(weight.zerosLike());
    weight.setRequiresGradient(true);
    trained.add(weight);
    return weight;
  }

  /** A weight in the working precision, for as long as the input that it is applied to lives. */
  NDArray castFor(NDArray input, NDArray weight) {
    NDArray cast = precision.lower(weight);
    if (precision != Precision.FLOAT32) {
      cast.attach(input.getManager());
    }
    return cast;
  }

  void descend(double rate, double momentum, double weightDecay) {
    for (int i = 0; i < trained.size(); i++) {
      TorchOps.sgd(trained.get(i), velocities.get(i), rate, momentum, weightDecay);
    }
  }

  /** Every array, in an order that depends only on the architecture. */
  List<NDArray> state() {
    return Stream.of(trained, velocities, statistics).flatMap(List::stream).toList();
  }

  @Override
  public void close() {
    manager.close();
  }
}
