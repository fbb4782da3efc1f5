package dev.caucus.app.command.coreset;

import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Precision;
import java.util.SplittableRandom;

/** What every training of an experiment has in common. */
record Setup(ImageData data, ImageBatches batches, Precision precision, long seed) {
  Setup(ImageData data, Precision precision, long seed) {
    this(data, new ImageBatches(data.shape(), data.train()), precision, seed);
  }

  /**
   * It does not depend on the method, so that in each run all methods start from the same weights.
   */
  long seedOf(int run) {
    return new SplittableRandom(seed).longs(run).reduce(0, (earlier, last) -> last);
  }
}
