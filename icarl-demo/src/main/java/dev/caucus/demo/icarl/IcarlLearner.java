package dev.caucus.demo.icarl;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Image;
import dev.caucus.demo.incremental.ClassSchedule;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Inference;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Network.Activations;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.demo.nn.Predictor;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.TorchOps;
import dev.caucus.demo.nn.Whitening;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A network in training, and its teacher: the network as the previous step left it.
 *
 * <p>An epoch depends only on the seed, the step, its own number and the tensors of {@link #state}.
 * So training that resumes from those tensors goes on exactly as it would have.
 */
final class IcarlLearner implements AutoCloseable {
  private static final int MOST_EPOCHS = 1 << 20;
  private static final int WHITENING_IMAGES = 2000;
  private static final int MOST_WHITENING_IMAGES_OF_A_CLASS = 200;

  private final ClassSchedule schedule;
  private final IcarlRecipe recipe;
  private final int classes;
  private final long seed;
  private final ImageBatches batches;
  private final Network student;
  private final Network teacher;
  private final Inference inference;
  private final NDArray whitening;

  IcarlLearner(IncrementalSettings settings, IcarlRecipe recipe, long seed) {
    schedule = settings.schedule();
    this.recipe = recipe;
    classes = settings.data().classes();
    this.seed = seed;
    // Later classes are still unknown when training starts, and so are their colours.
    batches = new ImageBatches(settings.data().shape(), settings.labels(seed).newImages(1));
    int channels = settings.data().shape().channels();
    student = recipe.model().build(new Parameters(settings.precision(), seed), channels, classes);
    teacher = recipe.model().build(new Parameters(settings.precision(), seed), channels, classes);
    inference = new Inference(student, batches, recipe.whitenedFeatures());
    whitening = student.parameters().manager().eye(recipe.model().features);
  }

  /** What a checkpoint must hold: the network's tensors, the optimiser's and the whitening. */
  List<NDArray> state() {
    return Stream.concat(student.parameters().stateByLayer().stream(), Stream.of(whitening))
        .toList();
  }

  /** Makes the network as it is now the teacher, and lets the optimiser start afresh. */
  void beginStep() {
    teacher.parameters().copyFrom(student.parameters());
    student.parameters().clearVelocities();
  }

  /** Trains once on every image, new or remembered. Epochs count from 0. */
  void trainEpoch(int step, int epoch, List<Image> images, ProgressListener progress) {
    long stream = new SplittableRandom(seed).nextLong() + (long) step * MOST_EPOCHS + epoch;
    Random random = new Random(new SplittableRandom(stream).nextLong());
    List<Image> order = new ArrayList<>(ImageBatches.atLeastTwo(images));
    Collections.shuffle(order, random);
    int[] classSizes = new int[schedule.classesAfter(step)];
    images.forEach(image -> classSizes[schedule.indexOf(image.label())]++);

    // Batches are of nearly one size, as a short last one would skew the batch norms' statistics.
    long count = recipe.batches(order.size());
    long total = count * recipe.epochs(step);
    for (long batch = 0; batch < count; batch++) {
      int from = (int) (batch * order.size() / count);
      int to = (int) ((batch + 1) * order.size() / count);
      float loss = backward(step, order.subList(from, to), classSizes, random);
      if (!Float.isFinite(loss)) {
        throw new UserException(
            "training diverged in step %s, epoch %s; try another seed or preset"
                .formatted(step, epoch + 1));
      }
      long done = epoch * count + batch;
      student.parameters().update(recipe.optimizer(), (done + 0.5) / total);
      progress.onProgress("training", done + 1, total);
    }
  }

  private float backward(int step, List<Image> images, int[] classSizes, Random random) {
    float[][] oneHot = new float[images.size()][classes];
    for (int row = 0; row < oneHot.length; row++) {
      oneHot[row][schedule.indexOf(images.get(row).label())] = 1;
    }
    try (NDManager scope = student.parameters().manager().newSubManager()) {
      NDArray input = batches.augmented(recipe.shift()).tensor(scope, images, random);
      NDArray targets = scope.create(oneHot);
      Activations distilled =
          step == 1 ? null : teacherOutputs(input, schedule.classesAfter(step - 1));
      return Torch.backward(
          () -> recipe.loss().of(student.forward(input, true), targets, distilled, classSizes));
    }
  }

  private Activations teacherOutputs(NDArray input, int oldClasses) {
    Activations all = teacher.forward(input, false);
    return new Activations(
        all.features().stopGradient(), all.logits().get(":, :{}", oldClasses).stopGradient());
  }

  /** Fits the whitening to a few images of each class, if the recipe has one. */
  void endStep(List<Image> images) {
    if (!recipe.whitenedFeatures()) {
      return;
    }
    Map<Integer, List<byte[]>> byClass =
        images.stream()
            .collect(groupingBy(Image::label, TreeMap::new, mapping(Image::pixels, toList())));
    int most = Math.max(2, WHITENING_IMAGES / byClass.size());
    List<float[][]> features = new ArrayList<>();
    for (List<byte[]> pixels : byClass.values()) {
      int count = Math.min(pixels.size(), Math.min(most, MOST_WHITENING_IMAGES_OF_A_CLASS));
      features.add(inference.rows(pixels.subList(0, count), count, raw -> raw.normalize(2, 1)));
    }
    try (NDArray fitted = whitening.getManager().create(Whitening.fit(features))) {
      TorchOps.overwrite(whitening, fitted);
    }
  }

  /** Features of length 1, for use in training: without mirror images, and not whitened yet. */
  float[][] features(List<Image> images) {
    return new Inference(student, batches, false)
        .rows(ImageBatches.pixels(images), recipe.batchSize(), raw -> raw.normalize(2, 1));
  }

  Predictor predictor() {
    return new Predictor(inference, raw -> raw.matMul(whitening));
  }

  @Override
  public void close() {
    student.parameters().close();
    teacher.parameters().close();
  }
}
