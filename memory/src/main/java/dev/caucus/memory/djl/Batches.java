package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.training.dataset.Batch;
import java.util.Arrays;

/** Takes batches apart, and converts arrays without a silent loss. */
final class Batches {
  private Batches() {}

  static NDArray inputsOf(Batch batch) {
    return only(batch.getData(), "inputs");
  }

  static NDArray labelsOf(Batch batch) {
    return only(batch.getLabels(), "labels");
  }

  /** The inputs, unless they are whole numbers that floats would round. */
  static NDArray storableInputsOf(Batch batch) {
    NDArray inputs = inputsOf(batch);
    DataType type = inputs.getDataType();
    if (type.isInteger()
        && type.getNumOfBytes() >= Float.BYTES
        && !survives(inputs, DataType.FLOAT32)) {
      throw new IllegalArgumentException(
          "the "
              + type
              + " inputs are too large to be kept as floats; store them with a Codec and Tensors of your own");
    }
    return inputs;
  }

  /** Gives exemplars the data set's type. Only floating-point types may round them. */
  static NDArray convert(NDArray array, DataType type, String what) {
    if (array.getDataType() != type
        && !(type.isFloating() && array.getDataType().isFloating())
        && !survives(array, type)) {
      throw new IllegalArgumentException(
          "the exemplars' %s came as %s, with values that the data set's %s cannot hold"
              .formatted(what, array.getDataType(), type));
    }
    return array.toType(type, false);
  }

  private static boolean survives(NDArray array, DataType type) {
    return array.toType(type, false).toType(array.getDataType(), false).contentEquals(array);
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
