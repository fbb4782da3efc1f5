package dev.caucus.app.command.icarl;

import static dev.caucus.app.nn.Scalars.over;
import static dev.caucus.app.nn.Scalars.times;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.TorchOps;

/** How a gradient changes a weight, and how the rate changes over a step. */
enum Optimizer {
  /** iCaRL's: a rate of 2, divided by 5 after 70% and after 90% of the epochs. */
  STEPPED_SGD("SGD") {
    @Override
    void update(NDArray weight, NDArray velocity, double progress, Precision precision) {
      double rate = progress < 0.7 ? 2 : progress < 0.9 ? 0.4 : 0.08;
      TorchOps.sgd(weight, velocity, rate, MOMENTUM, 1e-5);
    }
  },

  /**
   * Muon (Jordan et al., 2024) for the convolutions, and SGD for the rest, with a rate that rises
   * and then falls to zero. Muon steps as far along a gradient's weak directions as along its
   * strong ones, which pays most when there is time for only a few epochs.
   */
  MUON("Muon") {
    private static final double WARM_UP = 0.1;
    private static final double SGD_RATE = 0.05;
    private static final double SGD_DECAY = 5e-4;
    private static final double MUON_RATE = 0.1;
    private static final float MUON_MOMENTUM = 0.7f;

    @Override
    void update(NDArray weight, NDArray velocity, double progress, Precision precision) {
      double pace = Math.min(progress / WARM_UP, (1 - progress) / (1 - WARM_UP));
      if (weight.getShape().dimension() < 4) {
        TorchOps.sgd(weight, velocity, SGD_RATE * pace, MOMENTUM, SGD_DECAY);
        return;
      }
      try (NDManager scope = weight.getManager().newSubManager()) {
        NDArray gradient = weight.getGradient();
        NDArray value = weight.stopGradient();
        gradient.attach(scope);
        value.attach(scope);
        velocity.muli(MUON_MOMENTUM).addi(gradient);
        NDArray ahead = times(gradient, 1 / MUON_MOMENTUM).add(velocity);
        long filters = weight.size(0);
        NDArray direction = orthogonalize(ahead.reshape(filters, -1), precision);
        // Batch norm ignores the filters' length, so fixing it takes the place of weight decay.
        value.divi(over(value.norm(), (float) Math.sqrt((double) filters)));
        value.subi(times(direction.reshape(weight.getShape()), (float) (MUON_RATE * pace)));
        gradient.subi(gradient);
      }
    }
  };

  private static final double MOMENTUM = 0.9;
  private static final int NEWTON_SCHULZ_ROUNDS = 3;

  final String title;

  Optimizer(String title) {
    this.title = title;
  }

  /**
   * Applies a weight's gradient, and clears it.
   *
   * @param progress how much of this step's training is done, from 0 to 1
   */
  abstract void update(NDArray weight, NDArray velocity, double progress, Precision precision);

  /** Moves a matrix's singular values towards 1, by Muon's quintic Newton-Schulz iteration. */
  static NDArray orthogonalize(NDArray matrix, Precision precision) {
    NDManager manager = matrix.getManager();
    NDArray linear = precision.lower(manager.create(3.4445f));
    NDArray cubic = precision.lower(manager.create(-4.775f));
    NDArray quintic = precision.lower(manager.create(2.0315f));
    NDArray x = precision.lower(matrix.div(matrix.norm().add(1e-7f)));
    for (int round = 0; round < NEWTON_SCHULZ_ROUNDS; round++) {
      NDArray gram = x.matMul(x.transpose());
      NDArray polynomial = gram.matMul(gram).muli(quintic).addi(gram.muli(cubic));
      x = polynomial.matMul(x).addi(x.muli(linear));
    }
    return precision.raise(x);
  }
}
