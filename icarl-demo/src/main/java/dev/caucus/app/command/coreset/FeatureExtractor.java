package dev.caucus.app.command.coreset;

import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.Checkpoint;
import dev.caucus.app.nn.Layer;
import java.io.IOException;

/**
 * Trains a ResNet50 from random weights on the whole training set, for the sake of its features.
 */
record FeatureExtractor(Setup setup, int epochs) {
  /** A row of features for each training image, and the network's own test accuracy. */
  record Extraction(float[][] features, double accuracy, double seconds) {}

  Extraction run(Autosave autosave, TrainingLoop.BatchListener listener) throws IOException {
    ImageData data = setup.data();
    try (Parameters parameters = new Parameters(setup.precision(), setup.seed())) {
      Layer body = ResNet50.body(parameters, data.shape().channels());
      Layer network =
          Layer.chain(body, Layers.linear(parameters, ResNet50.FEATURES, data.classes()));
      BatchSource source = BatchSource.augmented(data.train(), setup.batches(), setup.precision());
      Checkpoint end =
          new TrainingLoop(
                  parameters,
                  network,
                  data.train(),
                  source,
                  Recipe.ofExtractor(epochs),
                  setup.seed())
              .run(autosave, listener);
      autosave.save(parameters, end);
      Inference inference = new Inference(parameters, setup.batches(), Recipe.BATCH);
      long start = System.nanoTime();
      float[][] features = inference.outputs(body, data.train());
      double seconds = end.seconds() + (System.nanoTime() - start) / 1e9;
      return new Extraction(features, inference.accuracy(network, data.test()), seconds);
    }
  }
}
