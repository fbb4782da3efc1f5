package dev.caucus.demo.stream;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.data.training.Image;
import dev.caucus.demo.incremental.ClassSchedule;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Inference;
import dev.caucus.demo.nn.Muon;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Optimizer;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Predictor;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.IncrementalModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * ER-ACE (Caccia et al., 2022): the new images compete only among the classes in their batch, and
 * the replayed ones among all that have been seen. So a new class does not push the old ones aside
 * before it has been learnt. A running average of the weights is what embeds and is tested, as it
 * does not swing with the last few batches.
 *
 * <p>An update depends only on its images, its generator and the tensors of {@link #state}.
 */
final class ErAceLearner implements AutoCloseable {
  static final int BATCH = 10;
  static final int REPLAY = 40;
  private static final IncrementalModel MODEL = IncrementalModel.SMALL;
  private static final Optimizer OPTIMIZER = new Muon();
  private static final int SHIFT = 4;

  /** A stream has no end to slow down for, so the optimiser stays at this point of its schedule. */
  private static final double SCHEDULE_POINT = 0.8;

  /** The average spans about so many updates. */
  private static final int AVERAGED = 200;

  /** Added to a logit, it takes a class out of the softmax. */
  private static final float MASKED = -1e4f;

  static final String DESCRIPTION =
      "%s; ER-ACE; Muon on %s new and %s replayed images; flips, and shifts of up to %s pixels; weights averaged over %s updates"
          .formatted(MODEL.title, BATCH, REPLAY, SHIFT, AVERAGED);

  private final ClassSchedule schedule;
  private final int classes;
  private final ImageBatches batches;
  private final Network network;
  private final Network average;

  /** Takes the colours' means and deviations from the first images of the stream. */
  ErAceLearner(IncrementalSettings settings, List<Image> first, long seed) {
    schedule = settings.schedule();
    classes = settings.data().classes();
    batches = new ImageBatches(settings.data().shape(), first);
    int channels = settings.data().shape().channels();
    network = MODEL.build(new Parameters(settings.precision(), seed), channels, classes);
    average = MODEL.build(new Parameters(settings.precision(), seed), channels, classes);
  }

  /** What a checkpoint must hold. */
  List<NDArray> state() {
    return Stream.concat(
            network.parameters().stateByLayer().stream(), average.parameters().values().stream())
        .toList();
  }

  /**
   * Makes one update, and returns its loss.
   *
   * @param seen the indices of the classes that have appeared, this batch's included
   * @param done how many images came before
   */
  float train(
      List<Image> fresh, List<Image> replayed, BitSet seen, long done, RandomGenerator random) {
    List<Image> images =
        ImageBatches.atLeastTwo(Stream.concat(fresh.stream(), replayed.stream()).toList());
    BitSet inBatch = new BitSet();
    fresh.forEach(image -> inBatch.set(schedule.indexOf(image.label())));
    float[][] masks = new float[images.size()][classes];
    float[][] targets = new float[images.size()][classes];
    for (int row = 0; row < masks.length; row++) {
      boolean isNew = row < fresh.size() || replayed.isEmpty();
      Arrays.fill(masks[row], MASKED);
      for (int index : (isNew ? inBatch : seen).stream().toArray()) {
        masks[row][index] = 0;
      }
      targets[row][schedule.indexOf(images.get(row).label())] =
          1f / (isNew ? fresh.size() : replayed.size());
    }
    float loss;
    try (NDManager scope = network.parameters().manager().newSubManager()) {
      NDArray input = batches.augmented(SHIFT).tensor(scope, images, random);
      loss =
          Torch.backward(
              () -> {
                NDArray logits = network.forward(input, true).logits().add(scope.create(masks));
                return logits.logSoftmax(1).mul(scope.create(targets)).sum().neg();
              });
    }
    network.parameters().update(OPTIMIZER, SCHEDULE_POINT);
    // At first the average is shorter, so that the random start leaves it soon.
    float span = Math.min(AVERAGED, 1 + done / (4f * BATCH));
    average.parameters().moveTowards(network.parameters(), 1 / span);
    return loss;
  }

  /** The averaged network. Tests also look at each mirror image, which elections spare. */
  Predictor predictor(boolean mirrored) {
    return new Predictor(new Inference(average, batches, mirrored), features -> features);
  }

  @Override
  public void close() {
    network.parameters().close();
    average.parameters().close();
  }
}
