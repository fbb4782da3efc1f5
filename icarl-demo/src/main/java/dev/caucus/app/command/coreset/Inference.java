package dev.caucus.app.command.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.app.images.Image;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
import java.util.Arrays;
import java.util.List;

/** Runs trained layers on images, a slice at a time. */
record Inference(Parameters parameters, ImageBatches batches, int slice) {
  /** A row of outputs for each image. */
  float[][] outputs(Layer layer, List<Image> images) {
    Precision precision = parameters.precision();
    float[][] rows = new float[images.size()][];
    for (Span span : Span.cut(images.size(), slice)) {
      try (NDManager scope = parameters.manager().newSubManager()) {
        NDArray input = batches.plain(scope, span.pixelsOf(images));
        NDArray output = precision.raise(layer.apply(precision.lower(input), false));
        float[] values = output.toFloatArray();
        int width = (int) output.size(1);
        for (int row = 0; row < output.size(0); row++) {
          rows[span.from() + row] = Arrays.copyOfRange(values, row * width, (row + 1) * width);
        }
      }
    }
    return rows;
  }

  /** The share of the images whose label gets the highest output, in percent. */
  double accuracy(Layer network, List<Image> images) {
    float[][] logits = outputs(network, images);
    int correct = 0;
    for (int row = 0; row < logits.length; row++) {
      int best = 0;
      for (int label = 1; label < logits[row].length; label++) {
        best = logits[row][label] > logits[row][best] ? label : best;
      }
      correct += best == images.get(row).label() ? 1 : 0;
    }
    return 100.0 * correct / images.size();
  }
}
