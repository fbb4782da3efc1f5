package dev.caucus.app.command.coreset;

import static dev.caucus.app.nn.Scalars.over;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import dev.caucus.app.cli.UserException;
import dev.caucus.app.images.Image;
import dev.caucus.app.nn.Checkpoint;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Torch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The training loop. Every random choice is drawn from the seed and the number of its epoch or
 * step, so a run that resumes from a checkpoint ends bit for bit as an unbroken one does.
 */
record TrainingLoop(
    Parameters parameters,
    Layer network,
    List<Image> images,
    BatchSource source,
    Recipe recipe,
    long seed) {
  /** Hears of every step. */
  @FunctionalInterface
  interface BatchListener {
    void onBatch(long done, long total, double loss);
  }

  /** Trains to the end, from the checkpoint if there is one. */
  Checkpoint run(Autosave autosave, BatchListener listener) throws IOException {
    Checkpoint start = autosave.restore(parameters);
    List<Span> spans = Span.cut(images.size(), Recipe.BATCH);
    int batches = spans.size();
    long total = (long) recipe.epochs() * batches;
    double seconds = start.seconds();
    long lastSave = System.nanoTime();
    int[] order = shuffled(start.done() / batches);
    for (long step = start.done(); step < total; step++) {
      long before = System.nanoTime();
      int batch = (int) (step % batches);
      if (batch == 0) {
        order = shuffled(step / batches);
      }
      double loss = gradient(spans.get(batch).of(order), step);
      if (!Double.isFinite(loss)) {
        throw new UserException(
            "training diverged at step %d of %d; try another --seed or --precision"
                .formatted(step + 1, total));
      }
      double rate = recipe.rate().applyAsDouble((step + 0.5) / total);
      parameters.descend(rate, Recipe.MOMENTUM, Recipe.WEIGHT_DECAY);
      seconds += (System.nanoTime() - before) / 1e9;
      if (System.nanoTime() - lastSave >= autosave.interval().toNanos()) {
        autosave.save(parameters, new Checkpoint(step + 1, seconds));
        lastSave = System.nanoTime();
      }
      listener.onBatch(step + 1, total, loss);
    }
    return new Checkpoint(total, seconds);
  }

  /** Leaves the gradient of the batch's mean loss in the weights, and returns that loss. */
  private double gradient(int[] rows, long step) {
    SplittableRandom random = generator(2 * step);
    Torch.seed(random.nextLong());
    double loss = 0;
    for (Span span : Span.cut(rows.length, recipe.slice())) {
      int[] slice = span.of(rows);
      long[] labels = Arrays.stream(slice).mapToLong(row -> images.get(row).label()).toArray();
      try (NDManager scope = parameters.manager().newSubManager();
          GradientCollector collector = scope.getEngine().newGradientCollector()) {
        NDArray logits =
            parameters.precision().raise(network.apply(source.images(scope, slice, random), true));
        NDArray share =
            over(
                logits.logSoftmax(1).gather(scope.create(labels).reshape(-1, 1), 1).sum(),
                (float) -rows.length);
        collector.backward(share);
        loss += share.getFloat();
      }
    }
    return loss;
  }

  private int[] shuffled(long epoch) {
    List<Integer> rows =
        IntStream.range(0, images.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(rows, new Random(generator(2 * epoch + 1).nextLong()));
    return rows.stream().mapToInt(Integer::intValue).toArray();
  }

  private SplittableRandom generator(long stream) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + stream);
  }
}
