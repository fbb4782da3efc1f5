package dev.caucus.memory.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.Dataset;
import ai.djl.translate.Batchifier;
import ai.djl.translate.TranslateException;
import ai.djl.util.Progress;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;

/**
 * A data set whose every batch is followed by exemplars, for {@code EasyTrain.fit} or any other
 * loop. An epoch has as many batches as the data set's own. While the memory is empty, they pass
 * unchanged.
 *
 * <p>The data set must give one array of inputs, and one class index for each sample. Its pipeline
 * is not applied to the exemplars.
 */
public final class ReplayDataset implements Dataset {
  private record Replay<T>(Supplier<List<Sample<T>>> draw, Tensors<T> inputs) {
    Batch appendTo(Batch batch) {
      List<Sample<T>> samples = draw.get();
      if (samples.isEmpty()) {
        return batch;
      }
      NDManager manager = batch.getManager();
      List<T> values = samples.stream().map(Sample::value).toList();
      NDArray ownLabels = Batches.labelsOf(batch);
      NDArray labels =
          manager
              .create(samples.stream().mapToLong(Sample::label).toArray())
              .reshape(new Shape(samples.size()).addAll(ownLabels.getShape().slice(1)))
              .toType(ownLabels.getDataType(), false);
      return new Batch(
          manager,
          join(Batches.inputsOf(batch), inputs.batchOf(manager, values), samples.size()),
          join(ownLabels, labels, samples.size()),
          batch.getSize() + samples.size(),
          Batchifier.STACK,
          Batchifier.STACK,
          batch.getProgress(),
          batch.getProgressTotal());
    }
  }

  private final Dataset data;
  private final Replay<?> replay;

  private ReplayDataset(Dataset data, Replay<?> replay) {
    this.data = data;
    this.replay = replay;
  }

  /**
   * Mixes a data set with replay.
   *
   * @param draw called for each batch, such as {@code () -> memory.sample(32, random)}
   */
  public static <T> ReplayDataset of(
      Dataset data, Supplier<List<Sample<T>>> draw, Tensors<T> inputs) {
    return new ReplayDataset(
        Objects.requireNonNull(data, "data"),
        new Replay<>(
            Objects.requireNonNull(draw, "draw"), Objects.requireNonNull(inputs, "inputs")));
  }

  @Override
  public Iterable<Batch> getData(NDManager manager) throws IOException, TranslateException {
    return mix(data.getData(manager));
  }

  @Override
  public Iterable<Batch> getData(NDManager manager, ExecutorService executor)
      throws IOException, TranslateException {
    return mix(data.getData(manager, executor));
  }

  @Override
  public void prepare(Progress progress) throws IOException, TranslateException {
    data.prepare(progress);
  }

  private Iterable<Batch> mix(Iterable<Batch> batches) {
    return () -> {
      Iterator<Batch> own = batches.iterator();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return own.hasNext();
        }

        @Override
        public Batch next() {
          Batch batch = own.next();
          try {
            return replay.appendTo(batch);
          } catch (RuntimeException failure) {
            batch.close();
            throw failure;
          }
        }
      };
    };
  }

  private static NDList join(NDArray own, NDArray replayed, int count) {
    Shape expected = new Shape(count).addAll(own.getShape().slice(1));
    if (!replayed.getShape().equals(expected) || replayed.getDataType() != own.getDataType()) {
      throw new IllegalArgumentException(
          "the exemplars came as %s %s, but the data set needs %s %s"
              .formatted(replayed.getDataType(), replayed.getShape(), own.getDataType(), expected));
    }
    NDArray joined = own.concat(replayed.toDevice(own.getDevice(), false));
    joined.setName(own.getName());
    return new NDList(joined);
  }
}
