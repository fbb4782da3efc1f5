package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.data.training.Image;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs a trained network on images, a batch at a time.
 *
 * @param mirrored whether features are the mean of an image's and its mirror image's
 */
public record Inference(Network network, ImageBatches batches, boolean mirrored) {
  /** A row for each image: what a function, such as the head, makes of its features. */
  public float[][] rows(List<byte[]> images, int batchSize, UnaryOperator<NDArray> ofFeatures) {
    Parameters parameters = network.parameters();
    List<float[]> rows = new ArrayList<>();
    for (List<byte[]> batch : ImageBatches.split(images, batchSize)) {
      try (NDManager scope = parameters.manager().newSubManager()) {
        NDArray input = batches.plain(scope, ImageBatches.atLeastTwo(batch));
        NDArray features = network.features(input, false);
        if (mirrored) {
          features = Scalars.divide(features.add(network.features(input.flip(3), false)), 2);
        }
        NDArray output = ofFeatures.apply(features.get(":{}", batch.size()));
        float[] values = TensorOps.upcast(parameters.precision(), output).toFloatArray();
        int width = values.length / batch.size();
        for (int from = 0; from < values.length; from += width) {
          rows.add(Arrays.copyOfRange(values, from, from + width));
        }
      }
    }
    return rows.toArray(float[][]::new);
  }

  /** The share of the images whose label gets the highest logit, in percent. */
  public double accuracy(List<Image> images, int batchSize) {
    float[][] logits = rows(ImageBatches.pixels(images), batchSize, network::logits);
    int correct = 0;
    for (int row = 0; row < logits.length; row++) {
      correct += argmax(logits[row]) == images.get(row).label() ? 1 : 0;
    }
    return 100.0 * correct / images.size();
  }

  /** The index of the first of the largest values. */
  public static int argmax(float[] values) {
    return IntStream.range(0, values.length)
        .reduce(0, (best, next) -> values[next] > values[best] ? next : best);
  }
}
