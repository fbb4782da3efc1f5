package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.List;

/** Floats as they are, each value in one shape. */
record FloatTensors(Shape shape) implements Tensors<float[]> {
  @Override
  public NDArray batchOf(NDManager manager, List<float[]> values) {
    int length = Math.toIntExact(shape.size());
    float[] all = new float[Math.multiplyExact(length, values.size())];
    for (int row = 0; row < values.size(); row++) {
      float[] value = values.get(row);
      if (value.length != length) {
        throw new IllegalArgumentException(
            "a value of " + value.length + " floats does not have the shape " + shape);
      }
      System.arraycopy(value, 0, all, row * length, length);
    }
    return manager.create(all, new Shape(values.size()).addAll(shape));
  }
}
