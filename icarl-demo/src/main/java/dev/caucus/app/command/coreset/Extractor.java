package dev.caucus.app.command.coreset;

import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.Checkpoint;
import dev.caucus.app.nn.Layer;
import java.io.IOException;

/**
 * Trains a ResNet50 from random weights on the whole training set, for the sake of its features.
 */
record Extractor(Setup setup, int epochs) {
  /** A row of features for each training image, and the network's own test accuracy. */
  record Extraction(float[][] features, double accuracy, double seconds) {}

  Extraction run(Autosave autosave, Training.Listener listener) throws IOException {
    ImageData data = setup.data();
    try (Weights weights = new Weights(setup.precision(), setup.seed())) {
      Layer body = ResNet50.body(weights, data.shape().channels());
      Layer network = Layer.chain(body, Layers.linear(weights, ResNet50.FEATURES, data.classes()));
      Feed feed = Feed.augmented(data.train(), setup.batches(), setup.precision());
      Checkpoint end =
          new Training(
                  weights, network, data.train(), feed, Recipe.ofExtractor(epochs), setup.seed())
              .run(autosave, listener);
      autosave.save(weights, end);
      Inference inference = new Inference(weights, setup.batches(), Recipe.BATCH);
      long start = System.nanoTime();
      float[][] features = inference.outputs(body, data.train());
      double seconds = end.seconds() + (System.nanoTime() - start) / 1e9;
      return new Extraction(features, inference.accuracy(network, data.test()), seconds);
    }
  }
}
