package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A network as the memory and the tests see it.
 *
 * @param transform what is done to the network's features before the memory gets them
 */
public record Predictor(Inference inference, UnaryOperator<NDArray> transform) {
  /** An image's features for the memory, and the head's logits. */
  public record Prediction(float[] features, float[] logits) {}

  public float[][] embed(List<byte[]> batch) {
    return inference.rows(batch, batch.size(), transform);
  }

  /** The same features and the logits, from one pass. */
  public List<Prediction> predict(List<byte[]> batch, int classes) {
    UnaryOperator<NDArray> both =
        raw ->
            inference.network().logits(raw).get(":, :{}", classes).concat(transform.apply(raw), 1);
    return Arrays.stream(inference.rows(batch, batch.size(), both))
        .map(
            row ->
                new Prediction(
                    Arrays.copyOfRange(row, classes, row.length), Arrays.copyOf(row, classes)))
        .toList();
  }
}
