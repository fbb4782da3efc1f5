package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import dev.caucus.embed.Precision;
import java.util.function.DoubleUnaryOperator;

/** How a gradient changes a weight, and how the learning rate changes over a training. */
public interface Optimizer {
  String title();

  /**
   * Applies a weight's gradient, and clears it.
   *
   * @param progress how much of the training is done, from 0 to 1
   */
  void update(NDArray weight, NDArray velocity, double progress, Precision precision);

  /** A schedule that rises from 0 to 1 during the warm-up, and then falls back to 0. */
  static double triangularSchedule(double progress, double warmUp) {
    return Math.min(progress / warmUp, (1 - progress) / (1 - warmUp));
  }

  /** PyTorch's SGD with a momentum of 0.9, at a rate that depends on the progress. */
  record Sgd(DoubleUnaryOperator rate, double weightDecay) implements Optimizer {
    @Override
    public String title() {
      return "SGD";
    }

    @Override
    public void update(NDArray weight, NDArray velocity, double progress, Precision precision) {
      TorchOps.sgd(weight, velocity, rate.applyAsDouble(progress), 0.9, weightDecay);
    }
  }
}
