package dev.caucus.demo.coreset;

import static dev.caucus.demo.coreset.TrainingLoop.BATCH;

import dev.caucus.data.training.Image;
import dev.caucus.data.training.ImageData;
import dev.caucus.demo.coreset.TrainingLoop.BatchListener;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Inference;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Optimizer;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.nn.model.ResNet50;
import dev.caucus.embed.Precision;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Trains and tests the feature extractor and the classifiers, each from random weights.
 *
 * @param saveInterval how much training a crash may lose
 */
record Trainer(
    ImageData data, ImageBatches batches, Precision precision, long seed, Duration saveInterval) {
  private static final int SHIFT = 4;
  private static final double WEIGHT_DECAY = 5e-4;
  private static final Optimizer ONE_CYCLE =
      new Optimizer.Sgd(done -> 0.04 * Optimizer.triangularSchedule(done, 0.2), WEIGHT_DECAY);

  /** DC-Bench's recipe, which the paper follows. */
  static final Optimizer STEPPED =
      new Optimizer.Sgd(done -> done < 0.5 ? 0.01 : 0.001, WEIGHT_DECAY);

  /** A network's test accuracy in percent, and the time that it took. */
  record TestScore(double accuracy, double seconds) {}

  /** A row of features for each training image. The time includes that of computing them. */
  record Extraction(float[][] features, TestScore score) {}

  Trainer(ImageData data, Precision precision, long seed, Duration saveInterval) {
    this(data, new ImageBatches(data.shape(), data.train()), precision, seed, saveInterval);
  }

  /** The same for every method, so that in each run they all start from the same weights. */
  long seedOf(int run) {
    return new SplittableRandom(seed).longs(run).reduce(0, (earlier, last) -> last);
  }

  /** Trains a ResNet50 on the whole training set, for the sake of its features. */
  Extraction trainExtractor(int epochs, Path checkpoint, BatchListener listener)
      throws IOException {
    try (Parameters parameters = new Parameters(precision, seed)) {
      Network network = ResNet50.build(parameters, data.shape().channels(), data.classes());
      Checkpoint end =
          new TrainingLoop(network, data.train(), batches.augmented(SHIFT), ONE_CYCLE, BATCH, seed)
              .run(epochs, checkpoint, saveInterval, listener);
      end.write(checkpoint, TrainingLoop.state(network));
      Inference inference = new Inference(network, batches, false);
      long start = System.nanoTime();
      float[][] features = inference.rows(ImageBatches.pixels(data.train()), BATCH, same -> same);
      double seconds = end.seconds() + (System.nanoTime() - start) / 1e9;
      return new Extraction(
          features, new TestScore(inference.accuracy(data.test(), BATCH), seconds));
    }
  }

  /** Trains a classifier on some of the training images. */
  TestScore trainClassifier(
      BenchmarkModel model,
      List<Image> images,
      int run,
      int epochs,
      Path checkpoint,
      BatchListener listener)
      throws IOException {
    int microBatch = Torch.device().isGpu() ? BATCH : model.cpuMicroBatch();
    try (Parameters parameters = new Parameters(precision, seedOf(run))) {
      Network network = model.build(parameters, data.shape().channels(), data.classes());
      Checkpoint end =
          new TrainingLoop(
                  network,
                  images,
                  batches.cached(images, parameters),
                  STEPPED,
                  microBatch,
                  seedOf(run))
              .run(epochs, checkpoint, saveInterval, listener);
      double accuracy = new Inference(network, batches, false).accuracy(data.test(), microBatch);
      return new TestScore(accuracy, end.seconds());
    }
  }
}
