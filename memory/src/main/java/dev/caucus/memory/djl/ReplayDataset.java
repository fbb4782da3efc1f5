package dev.caucus.memory.djl;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.dataset.Batch;
import ai.djl.training.dataset.Dataset;
import ai.djl.translate.TranslateException;
import ai.djl.util.Progress;
import dev.caucus.memory.ExemplarBatch;
import dev.caucus.memory.ExemplarSampler;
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
 * <p>The data set must give one array of inputs, and one of class indices or one-hot rows. The
 * exemplars take their types, but not the data set's pipeline. Every batch is checked, even while
 * the memory is empty, so that a data set that does not fit is refused before any training.
 *
 * <p>A batch's {@code getIndices()} are the data set's, for its own rows, which come first.
 */
public final class ReplayDataset implements Dataset {
  private record Replay<T>(Supplier<List<Sample<T>>> draw, Tensors<T> inputs) {
    Batch appendTo(Batch batch, long first) {
      BatchLabels.requireFit(batch, first);
      if (inputs instanceof FloatTensors floats) {
        Batches.storableInputsOf(batch);
        MixedBatch.requireShape(batch, new Shape(1).addAll(floats.shape()), 1);
      } else {
        Batches.inputsOf(batch);
      }
      List<Sample<T>> samples = draw.get();
      return samples.isEmpty() ? batch : new MixedBatch(batch, samples, inputs);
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

  /** How many rows at the end of one of its batches are exemplars. Ask before splitting it. */
  public static int replayedRows(Batch batch) {
    return batch instanceof MixedBatch mixed ? mixed.replayed().size() : 0;
  }

  /**
   * The ids of those rows.
   *
   * @throws IllegalStateException if they were not drawn by an {@link ExemplarSampler}
   */
  public static long[] replayedIds(Batch batch) {
    if (!(batch instanceof MixedBatch mixed)) {
      return new long[0];
    }
    if (mixed.replayed() instanceof ExemplarBatch<?> drawn) {
      return drawn.ids();
    }
    throw new IllegalStateException(
        "these exemplars have no ids; draw them with memory.sampler().draw");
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
        private long rows;

        @Override
        public boolean hasNext() {
          return own.hasNext();
        }

        @Override
        public Batch next() {
          Batch batch = own.next();
          try {
            Batch mixed = replay.appendTo(batch, rows);
            rows += batch.getSize();
            return mixed;
          } catch (RuntimeException failure) {
            batch.close();
            throw failure;
          }
        }
      };
    };
  }
}
