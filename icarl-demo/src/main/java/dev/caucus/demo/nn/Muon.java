package dev.caucus.demo.nn;

import static dev.caucus.demo.nn.Scalars.divide;
import static dev.caucus.demo.nn.Scalars.multiply;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.torch.TensorOps;

/**
 * Muon (Jordan et al., 2024) for the convolutions, and SGD for the rest, with a rate that rises and
 * then falls to zero. Muon steps as far along a gradient's weak directions as along its strong
 * ones, which pays most when there is time for only a few epochs.
 */
public final class Muon implements Optimizer {
  private static final double WARM_UP = 0.1;
  private static final double RATE = 0.1;
  private static final float MOMENTUM = 0.7f;
  private static final int NEWTON_SCHULZ_ROUNDS = 3;
  private static final Optimizer NON_CONVOLUTION_SGD =
      new Sgd(progress -> 0.05 * Optimizer.triangularSchedule(progress, WARM_UP), 5e-4);

  @Override
  public String title() {
    return "Muon";
  }

  @Override
  public void update(NDArray weight, NDArray velocity, double progress, Precision precision) {
    if (weight.getShape().dimension() < 4) {
      NON_CONVOLUTION_SGD.update(weight, velocity, progress, precision);
      return;
    }
    float rate = (float) (RATE * Optimizer.triangularSchedule(progress, WARM_UP));
    try (NDManager scope = weight.getManager().newSubManager()) {
      NDArray gradient = weight.getGradient();
      NDArray value = weight.stopGradient();
      gradient.attach(scope);
      value.attach(scope);
      velocity.muli(MOMENTUM).addi(gradient);
      NDArray nesterov = multiply(gradient, 1 / MOMENTUM).add(velocity);
      long filters = weight.size(0);
      NDArray direction = orthogonalize(nesterov.reshape(filters, -1), precision);
      // Batch norm ignores the filters' length, so fixing it takes the place of weight decay.
      value.divi(divide(value.norm(), (float) Math.sqrt((double) filters)));
      value.subi(multiply(direction.reshape(weight.getShape()), rate));
      gradient.subi(gradient);
    }
  }

  /** Moves a matrix's singular values towards 1, by Muon's quintic Newton-Schulz iteration. */
  static NDArray orthogonalize(NDArray matrix, Precision precision) {
    NDManager manager = matrix.getManager();
    NDArray linear = TensorOps.downcast(precision, manager.create(3.4445f));
    NDArray cubic = TensorOps.downcast(precision, manager.create(-4.775f));
    NDArray quintic = TensorOps.downcast(precision, manager.create(2.0315f));
    NDArray x = TensorOps.downcast(precision, matrix.div(matrix.norm().add(1e-7f)));
    for (int round = 0; round < NEWTON_SCHULZ_ROUNDS; round++) {
      NDArray gram = x.matMul(x.transpose());
      NDArray polynomial = gram.matMul(gram).muli(quintic).addi(gram.muli(cubic));
      x = polynomial.matMul(x).addi(x.muli(linear));
    }
    return TensorOps.upcast(precision, x);
  }
}
