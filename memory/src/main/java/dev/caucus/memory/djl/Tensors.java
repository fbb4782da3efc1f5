package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Dataset;
import ai.djl.translate.TranslateException;
import dev.caucus.memory.Sample;
import java.io.IOException;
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
    return new FloatTensors(one);
  }

  /**
   * Reads one pass over a data set into samples for {@link #floats}, with the rows that {@code
   * dropLast} would leave out. Each batch must have one array of inputs, of any type, and one of
   * labels, which are whole numbers or one-hot rows. Float64 inputs are rounded to floats.
   */
  static List<Sample<float[]>> samplesOf(Dataset data, NDManager manager)
      throws IOException, TranslateException {
    return DatasetReader.read(data, manager);
  }
}
