package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.Dataset;
import ai.djl.translate.TranslateException;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns stored values into a network's input. This is the place to decode, scale and augment. */
@FunctionalInterface
public interface Tensors<T> {
  /** Returns one array that belongs to the manager, with a row for each value. */
  NDArray batchOf(NDManager manager, List<T> values);

  /** Takes floats as they are, each value in this shape. */
  static Tensors<float[]> floats(long... shape) {
    Shape one = new Shape(shape.clone());
    if (shape.length == 0 || Arrays.stream(shape).anyMatch(length -> length < 1)) {
      throw new IllegalArgumentException("a value cannot have the shape " + one);
    }
    int length = Math.toIntExact(one.size());
    return (manager, values) -> {
      float[] all = new float[Math.multiplyExact(length, values.size())];
      for (int row = 0; row < values.size(); row++) {
        float[] value = values.get(row);
        if (value.length != length) {
          throw new IllegalArgumentException(
              "a value of " + value.length + " floats does not have the shape " + one);
        }
        System.arraycopy(value, 0, all, row * length, length);
      }
      return manager.create(all, new Shape(values.size()).addAll(one));
    };
  }

  /**
   * Reads one pass over a data set into samples for {@link #floats}. Each batch must have one array
   * of inputs, and one of whole-numbered labels.
   */
  static List<Sample<float[]>> samplesOf(Dataset data, NDManager manager)
      throws IOException, TranslateException {
    List<Sample<float[]>> samples = new ArrayList<>();
    for (Batch batch : data.getData(manager)) {
      try (batch) {
        float[][] rows = Batches.rowsOf(Batches.inputsOf(batch));
        double[] labels = Batches.labelsOf(batch).toType(DataType.FLOAT64, false).toDoubleArray();
        for (int row = 0; row < rows.length; row++) {
          int label = (int) labels[row];
          if (label != labels[row]) {
            throw new IllegalArgumentException(
                "sample " + samples.size() + " has the label " + labels[row] + ", which is no int");
          }
          samples.add(new Sample<>(label, rows[row]));
        }
      }
    }
    return samples;
  }
}
