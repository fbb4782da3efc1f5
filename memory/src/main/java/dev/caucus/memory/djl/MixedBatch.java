package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Batch;
import ai.djl.translate.Batchifier;
import dev.caucus.memory.Sample;
import java.util.List;

/** A data set's batch, with its indices, and exemplars after its own rows. */
final class MixedBatch extends Batch {
  private final List<? extends Sample<?>> replayed;

  <T> MixedBatch(Batch own, List<Sample<T>> replayed, Tensors<T> inputs) {
    super(
        own.getManager(),
        join(Batches.inputsOf(own), inputsOf(own, replayed, inputs)),
        join(
            Batches.labelsOf(own),
            BatchLabels.like(own, replayed.stream().mapToInt(Sample::label).toArray())),
        own.getSize() + replayed.size(),
        Batchifier.STACK,
        Batchifier.STACK,
        own.getProgress(),
        own.getProgressTotal(),
        own.getIndices());
    this.replayed = replayed;
  }

  List<? extends Sample<?>> replayed() {
    return replayed;
  }

  static void requireShape(Batch batch, Shape exemplars, int count) {
    Shape expected = new Shape(count).addAll(Batches.inputsOf(batch).getShape().slice(1));
    if (!exemplars.equals(expected)) {
      throw new IllegalArgumentException(
          "the exemplars come in the shape %s, but the data set needs %s"
              .formatted(exemplars, expected));
    }
  }

  private static <T> NDArray inputsOf(Batch own, List<Sample<T>> replayed, Tensors<T> inputs) {
    NDArray array = inputs.batchOf(own.getManager(), replayed.stream().map(Sample::value).toList());
    requireShape(own, array.getShape(), replayed.size());
    return Batches.convert(array, Batches.inputsOf(own).getDataType(), "inputs");
  }

  private static NDList join(NDArray own, NDArray replayed) {
    NDArray joined = own.concat(replayed.toDevice(own.getDevice(), false));
    joined.setName(own.getName());
    return new NDList(joined);
  }
}
