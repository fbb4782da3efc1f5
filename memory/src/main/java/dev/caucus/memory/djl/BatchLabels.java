package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Batch;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Reads and writes a batch's labels, which are class indices or one-hot rows. */
final class BatchLabels {
  private BatchLabels() {}

  /**
   * Returns each row's class.
   *
   * @param first the number of the batch's first sample, for messages
   */
  static int[] read(Batch batch, long first) {
    NDArray array = Batches.labelsOf(batch);
    int rows = batch.getSize();
    int width = widthOf(batch);
    double[] all = array.toType(DataType.FLOAT64, false).toDoubleArray();
    int[] labels = new int[rows];
    for (int row = 0; row < rows; row++) {
      double[] own = Arrays.copyOfRange(all, row * width, (row + 1) * width);
      labels[row] = width == 1 ? index(own[0], first + row) : hotPlace(own, first + row);
    }
    return labels;
  }

  /** Refuses labels that a class cannot follow. It can follow any single number. */
  static void requireFit(Batch batch, long first) {
    if (widthOf(batch) != 1) {
      read(batch, first);
    }
  }

  /** Writes classes in the shape and type of a batch's own labels. */
  static NDArray like(Batch batch, int[] labels) {
    NDArray own = Batches.labelsOf(batch);
    int width = widthOf(batch);
    long[] all = new long[Math.multiplyExact(labels.length, width)];
    for (int row = 0; row < labels.length; row++) {
      int label = labels[row];
      if (width == 1) {
        all[row] = label;
      } else if (label >= 0 && label < width) {
        all[row * width + label] = 1;
      } else {
        throw new IllegalArgumentException(
            "an exemplar has the label %s, but the data set's one-hot labels have %s places; they need one for each class of every task"
                .formatted(label, width));
      }
    }
    Shape shape = new Shape(labels.length).addAll(own.getShape().slice(1));
    return Batches.convert(batch.getManager().create(all, shape), own.getDataType(), "labels");
  }

  private static int widthOf(Batch batch) {
    Shape shape = Batches.labelsOf(batch).getShape();
    if (shape.size() == batch.getSize()) {
      return 1;
    }
    if (shape.dimension() < 2
        || shape.get(0) != batch.getSize()
        || shape.size() != shape.get(0) * shape.tail()) {
      throw new IllegalArgumentException(
          "a batch of %s has labels of the shape %s; it needs one class index for each sample, or a one-hot row"
              .formatted(batch.getSize(), shape));
    }
    return Math.toIntExact(shape.tail());
  }

  private static int index(double label, long sample) {
    if ((int) label != label) {
      throw new IllegalArgumentException(
          "sample " + sample + " has the label " + label + ", which is not an int");
    }
    return (int) label;
  }

  private static int hotPlace(double[] row, long sample) {
    int[] set = IntStream.range(0, row.length).filter(place -> row[place] != 0).toArray();
    if (set.length != 1 || row[set[0]] != 1) {
      throw new IllegalArgumentException(
          "sample %s has a row of labels that is not one-hot; an exemplar has one class, so soft and multiple labels cannot be kept"
              .formatted(sample));
    }
    return set[0];
  }
}
