package dev.caucus.app.command.coreset;

import java.util.function.DoubleUnaryOperator;

/**
 * How a network is trained, by SGD on cross-entropy.
 *
 * @param rate the learning rate, by the share of the training that is done
 * @param slice how many images go through the network at once; the gradients of a batch's slices
 *     are summed
 */
record Recipe(int epochs, DoubleUnaryOperator rate, int slice) {
  static final int BATCH = 256;
  static final double MOMENTUM = 0.9;
  static final double WEIGHT_DECAY = 5e-4;

  private static final double WARM_UP = 0.2;

  /** One cycle: up to 0.04 in a straight line, and down to nothing in another. */
  static Recipe ofExtractor(int epochs) {
    return new Recipe(
        epochs, done -> 0.04 * Math.min(done / WARM_UP, (1 - done) / (1 - WARM_UP)), BATCH);
  }

  /** DC-Bench's recipe, which the paper follows. */
  static Recipe ofClassifier(int epochs, int slice) {
    return new Recipe(epochs, done -> done < 0.5 ? 0.01 : 0.001, slice);
  }
}
