package dev.caucus.app.command.icarl;

import static dev.caucus.app.nn.Scalars.over;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import dev.caucus.app.cli.UserException;
import dev.caucus.app.command.icarl.Network.Activations;
import dev.caucus.app.images.Image;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Torch;
import dev.caucus.app.nn.TorchOps;
import dev.caucus.core.ProgressListener;
import java.util.ArrayList;
import java.util.Arrays;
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

  private final IcarlConfig config;
  private final long seed;
  private final ImageBatches batches;
  private final NDManager manager = Torch.newManager();
  private final Network student;
  private final Network teacher;
  private final List<NDArray> velocities;
  private final NDArray whitening;

  /** Each image's features for the memory, and the head's logits by rank. */
  record Outputs(float[][] features, float[][] logits) {}

  IcarlLearner(IcarlConfig config, long seed) {
    this.config = config;
    this.seed = seed;
    // Later classes are still unknown when training starts, and so are their colours.
    batches = new ImageBatches(config.data().shape(), config.schedule().newImages(1));
    student = new Network(manager, config, seed);
    teacher = new Network(manager, config, seed);
    whitening = manager.eye(config.recipe().architecture().features);
    velocities =
        student.weights().stream().map(weight -> manager.zeros(weight.getShape())).toList();
  }

  /** What a checkpoint must hold: the network's tensors, the optimiser's and the whitening. */
  List<NDArray> state() {
    return Stream.of(student.state(), velocities, List.of(whitening))
        .flatMap(List::stream)
        .toList();
  }

  /** Makes the network as it is now the teacher, and lets the optimiser start afresh. */
  void beginStep() {
    List<NDArray> learnt = student.state();
    List<NDArray> taught = teacher.state();
    for (int i = 0; i < learnt.size(); i++) {
      TorchOps.overwrite(taught.get(i), learnt.get(i));
    }
    velocities.forEach(velocity -> velocity.subi(velocity));
  }

  /** Trains once on every image, new or remembered. Epochs count from 0. */
  void trainEpoch(int step, int epoch, List<Image> images, ProgressListener progress) {
    ClassSchedule schedule = config.schedule();
    IcarlRecipe recipe = config.recipe();
    long stream = new SplittableRandom(seed).nextLong() + (long) step * MOST_EPOCHS + epoch;
    Random random = new Random(new SplittableRandom(stream).nextLong());
    List<Image> order = new ArrayList<>(atLeastTwo(images));
    Collections.shuffle(order, random);
    int[] classSizes = new int[schedule.classesAfter(step)];
    images.forEach(image -> classSizes[schedule.rank(image.label())]++);

    // Batches are of nearly one size, as a short last one would jolt the batch norms.
    long count = recipe.batches(order.size());
    long total = count * recipe.epochs(step);
    List<NDArray> weights = student.weights();
    for (long batch = 0; batch < count; batch++) {
      int from = (int) (batch * order.size() / count);
      int to = (int) ((batch + 1) * order.size() / count);
      float loss = backward(step, order.subList(from, to), classSizes, random);
      if (!Float.isFinite(loss)) {
        throw new UserException(
            "training diverged in step %s, epoch %s; try another --seed or --preset"
                .formatted(step, epoch + 1));
      }
      long done = epoch * count + batch;
      for (int i = 0; i < weights.size(); i++) {
        recipe
            .optimizer()
            .update(weights.get(i), velocities.get(i), (done + 0.5) / total, config.precision());
      }
      progress.onProgress("training", done + 1, total);
    }
  }

  private float backward(int step, List<Image> images, int[] classSizes, Random random) {
    ClassSchedule schedule = config.schedule();
    float[][] oneHot = new float[images.size()][config.data().classes()];
    for (int row = 0; row < oneHot.length; row++) {
      oneHot[row][schedule.rank(images.get(row).label())] = 1;
    }

    try (NDManager scope = manager.newSubManager()) {
      NDArray input = batches.augmented(config.recipe().shift()).tensor(scope, images, random);
      NDArray targets = scope.create(oneHot);
      Activations taught = step == 1 ? null : teach(input, schedule.classesAfter(step - 1));
      try (GradientCollector collector = Torch.engine().newGradientCollector()) {
        Activations response = student.respond(student.features(input, true));
        NDArray loss = config.recipe().loss().of(response, targets, taught, classSizes);
        collector.backward(loss);
        return loss.getFloat();
      }
    }
  }

  private Activations teach(NDArray input, int oldClasses) {
    Activations all = teacher.respond(teacher.features(input, false));
    return new Activations(
        all.features().stopGradient(), all.logits().get(":, :{}", oldClasses).stopGradient());
  }

  /** Fits the whitening to a few images of each class, if the recipe has one. */
  void endStep(List<Image> images) {
    if (!config.recipe().refinedFeatures()) {
      return;
    }
    Map<Integer, List<byte[]>> byClass =
        images.stream()
            .collect(groupingBy(Image::label, TreeMap::new, mapping(Image::pixels, toList())));
    int most = Math.max(2, WHITENING_IMAGES / byClass.size());
    List<float[][]> features = new ArrayList<>();
    for (List<byte[]> pixels : byClass.values()) {
      int count = Math.min(pixels.size(), Math.min(most, MOST_WHITENING_IMAGES_OF_A_CLASS));
      try (NDManager scope = manager.newSubManager()) {
        features.add(rows(features(scope, pixels.subList(0, count)).normalize(2, 1)));
      }
    }
    try (NDArray fitted = manager.create(Whitening.fit(features))) {
      TorchOps.overwrite(whitening, fitted);
    }
  }

  /** Runs the network on one batch. */
  Outputs infer(List<byte[]> images) {
    try (NDManager scope = manager.newSubManager()) {
      NDArray features = features(scope, images);
      return new Outputs(
          rows(features.matMul(whitening)), rows(student.respond(features).logits()));
    }
  }

  private NDArray features(NDManager scope, List<byte[]> images) {
    NDArray input = batches.plain(scope, atLeastTwo(images));
    NDArray features = student.features(input, false);
    if (config.recipe().refinedFeatures()) {
      features = over(features.add(student.features(input.flip(3), false)), 2);
    }
    return features.get(":{}", images.size());
  }

  /** On one image, batch norm cannot train, and PyTorch takes a path that prints warnings. */
  private static <T> List<T> atLeastTwo(List<T> images) {
    return images.size() == 1 ? List.of(images.get(0), images.get(0)) : images;
  }

  private static float[][] rows(NDArray matrix) {
    float[] values = matrix.toFloatArray();
    int width = Math.toIntExact(matrix.size(1));
    float[][] rows = new float[values.length / width][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    return rows;
  }

  @Override
  public void close() {
    manager.close();
  }
}
