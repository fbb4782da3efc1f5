package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.training.dataset.Batch;
import java.util.Arrays;

/** Takes batches apart, and refuses those that are not of one input and one class a sample. */
final class Batches {
  private Batches() {}

  static NDArray inputsOf(Batch batch) {
    return only(batch.getData(), "inputs");
  }

  static NDArray labelsOf(Batch batch) {
    NDArray labels = only(batch.getLabels(), "labels");
    if (labels.size() != batch.getSize()) {
      throw new IllegalArgumentException(
          "a batch of %s has labels of the shape %s; it needs one class index for each sample"
              .formatted(batch.getSize(), labels.getShape()));
    }
    return labels;
  }

  /** Flattens all dimensions but the first. */
  static float[][] rowsOf(NDArray array) {
    float[] all = array.toType(DataType.FLOAT32, false).toFloatArray();
    float[][] rows = new float[Math.toIntExact(array.size(0))][];
    int length = all.length / Math.max(1, rows.length);
    Arrays.setAll(rows, row -> Arrays.copyOfRange(all, row * length, (row + 1) * length));
    return rows;
  }

  private static NDArray only(NDList arrays, String what) {
    if (arrays.size() != 1) {
      throw new IllegalArgumentException(
          "a batch must have one array of " + what + ", but has " + arrays.size());
    }
    return arrays.head();
  }
}
