package dev.caucus.demo.icarl;

import dev.caucus.demo.nn.DistillationLoss;
import dev.caucus.demo.nn.Optimizer;
import dev.caucus.demo.nn.model.IncrementalModel;

/**
 * How to train.
 *
 * @param firstEpochs the epochs of the first step, which starts from random weights
 * @param shift the most pixels by which augmentation moves an image
 * @param whitenedFeatures whether the memory gets the mean of an image's features and its mirror
 *     image's, whitened
 */
public record IcarlRecipe(
    IncrementalModel model,
    DistillationLoss loss,
    Optimizer optimizer,
    int firstEpochs,
    int laterEpochs,
    int batchSize,
    int shift,
    boolean whitenedFeatures) {

  private static final int FEWEST_BATCHES_IN_A_STEP = 30;

  int epochs(int step) {
    return step == 1 ? firstEpochs : laterEpochs;
  }

  int batches(int images) {
    return (images - 1) / batchSize + 1;
  }

  /** Adds epochs if a step has so few images that the network would hardly be updated. */
  public IcarlRecipe forStepsOf(int images) {
    return withEpochs(Math.max(laterEpochs, (FEWEST_BATCHES_IN_A_STEP - 1) / batches(images) + 1));
  }

  /** Changes the later steps' epochs, and the first step's in proportion. */
  public IcarlRecipe withEpochs(int epochs) {
    int first = (int) Math.round((double) epochs * firstEpochs / laterEpochs);
    return new IcarlRecipe(
        model, loss, optimizer, first, epochs, batchSize, shift, whitenedFeatures);
  }

  public String description() {
    return String.join(
        "; ",
        model.title,
        loss.title,
        optimizer.title() + " on batches of " + batchSize,
        firstEpochs + " epochs in the first step and " + laterEpochs + " later",
        "flips, and shifts of up to " + shift + " pixels",
        whitenedFeatures ? "features averaged over mirror images, and whitened" : "raw features");
  }
}
