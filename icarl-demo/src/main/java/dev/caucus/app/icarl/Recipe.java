package dev.caucus.app.icarl;

/**
 * How to train.
 *
 * @param firstEpochs the epochs of the first step, which starts from random weights
 * @param shift the most pixels by which augmentation moves an image
 * @param mirrored whether an image's features are averaged with those of its mirror image
 */
record Recipe(
    Architecture architecture,
    Loss loss,
    Optimizer optimizer,
    int firstEpochs,
    int laterEpochs,
    int batchSize,
    int shift,
    boolean mirrored) {

  int epochs(int step) {
    return step == 1 ? firstEpochs : laterEpochs;
  }

  /** Changes the later steps' epochs, and the first step's in proportion. */
  Recipe withEpochs(int epochs) {
    int first = (int) Math.round((double) epochs * firstEpochs / laterEpochs);
    return new Recipe(architecture, loss, optimizer, first, epochs, batchSize, shift, mirrored);
  }

  String description() {
    return "%s, %s, %s, %s epochs in the first step and %s later, batches of %s, flips and shifts of up to %s pixels%s"
        .formatted(
            architecture.title,
            loss.title,
            optimizer.title,
            firstEpochs,
            laterEpochs,
            batchSize,
            shift,
            mirrored ? ", features averaged over an image and its mirror image" : "");
  }
}
