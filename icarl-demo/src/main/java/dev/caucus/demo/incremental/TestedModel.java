package dev.caucus.demo.incremental;

import java.util.Arrays;
import java.util.List;

/** A network as a step's test sees it. */
public interface TestedModel {
  /** An image's features for the memory, and the head's logits by rank. */
  record Prediction(float[] features, float[] logits) {
    /** Takes rows that hold so many features, and then the logits. */
    public static List<Prediction> split(float[][] rows, int width) {
      return Arrays.stream(rows)
          .map(
              row ->
                  new Prediction(
                      Arrays.copyOf(row, width), Arrays.copyOfRange(row, width, row.length)))
          .toList();
    }
  }

  /** The features for the nearest mean. */
  float[][] embed(List<byte[]> batch);

  /** The same features and the logits, from one pass. */
  List<Prediction> predict(List<byte[]> batch);
}
