package dev.caucus.demo.nn;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.demo.nn.Network.Activations;
import org.junit.jupiter.api.Test;

/** One image of the third class, with two old classes and a fourth that is yet to come. */
class DistillationLossTest {
  private static double loss(DistillationLoss loss, boolean taught) {
    try (NDManager manager = Torch.newManager()) {
      Activations student = new Activations(row(manager, 3, 4), row(manager, 1, -2, 3, 5));
      Activations teacher = taught ? new Activations(row(manager, 2, 0), row(manager, 0, 4)) : null;
      return loss.of(student, row(manager, 0, 0, 1, 0), teacher, new int[] {2, 0, 50}).getFloat();
    }
  }

  private static NDArray row(NDManager manager, float... values) {
    return manager.create(new float[][] {values});
  }

  private static double sigmoid(double x) {
    return 1 / (1 + exp(-x));
  }

  private static double binary(double logit, double target) {
    return -target * log(sigmoid(logit)) - (1 - target) * log(1 - sigmoid(logit));
  }

  @Test
  void sigmoidTakesTheOldClassesTargetsFromTheTeacher() {
    double fresh = binary(3, 1) + binary(5, 0);
    assertThat(loss(DistillationLoss.SIGMOID, false))
        .isCloseTo((binary(1, 0) + binary(-2, 0) + fresh) / 4, within(1e-5));
    assertThat(loss(DistillationLoss.SIGMOID, true))
        .isCloseTo((binary(1, 0.5) + binary(-2, sigmoid(4)) + fresh) / 4, within(1e-5));
  }

  @Test
  void balancedSoftmaxWeighsClassesByTheirSizesAndIgnoresThoseToCome() {
    double classification = -log(50 * exp(3) / (2 * exp(1) + exp(-2) + 50 * exp(3)));
    double cosine = 3 / 5.0;
    // A softmax of two values is the sigmoid of their difference, here halved by the temperature.
    double ofLogits = binary((1 + 2) / 2.0, sigmoid((0 - 4) / 2.0));
    assertThat(loss(DistillationLoss.BALANCED_SOFTMAX, false))
        .isCloseTo(classification, within(1e-5));
    assertThat(loss(DistillationLoss.BALANCED_SOFTMAX, true))
        .isCloseTo(classification + (4 * ofLogits - 3 * cosine) * 2 / 3, within(1e-5));
  }
}
