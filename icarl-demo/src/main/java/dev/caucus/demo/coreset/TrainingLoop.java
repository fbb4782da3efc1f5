package dev.caucus.demo.coreset;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Image;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.ImageBatches.BatchSource;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Optimizer;
import dev.caucus.demo.nn.Scalars;
import dev.caucus.demo.nn.Torch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Trains a network on cross-entropy. Every random choice is drawn from the seed and the number of
 * its epoch or batch, so a run that resumes from a checkpoint ends bit for bit as an unbroken one.
 *
 * @param microBatch how many images go through the network at once; the gradients of a batch's
 *     micro-batches are summed
 */
record TrainingLoop(
    Network network,
    List<Image> images,
    BatchSource source,
    Optimizer optimizer,
    int microBatch,
    long seed) {
  static final int BATCH = 256;

  /** Is told of every finished batch. */
  @FunctionalInterface
  interface BatchListener {
    void onBatch(long done, long total, double loss);
  }

  /** The tensors of a checkpoint, in its order. */
  static List<NDArray> state(Network network) {
    return network.parameters().stateByKind();
  }

  /** Trains to the end, from the checkpoint in the file if there is one. */
  Checkpoint run(int epochs, Path file, Duration saveInterval, BatchListener listener)
      throws IOException {
    List<NDArray> state = state(network);
    Optional<Checkpoint> saved = Checkpoint.read(file, state);
    if (saved.isEmpty() && Files.exists(file)) {
      throw new UserException(file + " is damaged; delete it to train that network from the start");
    }
    long done = saved.orElse(Checkpoint.START).done();
    double seconds = saved.orElse(Checkpoint.START).seconds();
    int perEpoch = ImageBatches.split(images, BATCH).size();
    long total = (long) epochs * perEpoch;
    long lastSave = System.nanoTime();
    while (done < total) {
      for (List<Image> batch :
          batches(done / perEpoch).subList((int) (done % perEpoch), perEpoch)) {
        long before = System.nanoTime();
        double loss = backward(batch, generator(2 * done));
        if (!Double.isFinite(loss)) {
          throw new UserException(
              "training diverged at step %d of %d; try another --seed or --precision"
                  .formatted(done + 1, total));
        }
        network.parameters().update(optimizer, (done + 0.5) / total);
        done++;
        seconds += (System.nanoTime() - before) / 1e9;
        if (System.nanoTime() - lastSave >= saveInterval.toNanos()) {
          new Checkpoint(done, seconds).write(file, state);
          lastSave = System.nanoTime();
        }
        listener.onBatch(done, total, loss);
      }
    }
    return new Checkpoint(total, seconds);
  }

  /** Leaves the gradient of the batch's mean loss in the weights, and returns that loss. */
  private double backward(List<Image> batch, SplittableRandom random) {
    Torch.seed(random.nextLong());
    double loss = 0;
    for (List<Image> part : ImageBatches.split(batch, microBatch)) {
      try (NDManager scope = network.parameters().manager().newSubManager()) {
        NDArray input = source.tensor(scope, part, random);
        NDArray labels = scope.create(part.stream().mapToLong(Image::label).toArray());
        loss +=
            Torch.backward(
                () -> {
                  NDArray logs = network.forward(input, true).logits().logSoftmax(1);
                  return Scalars.divide(
                      logs.gather(labels.reshape(-1, 1), 1).sum(), (float) -batch.size());
                });
      }
    }
    return loss;
  }

  private List<List<Image>> batches(long epoch) {
    List<Image> order = new ArrayList<>(images);
    Collections.shuffle(order, new Random(generator(2 * epoch + 1).nextLong()));
    return ImageBatches.split(order, BATCH);
  }

  private SplittableRandom generator(long stream) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + stream);
  }
}
