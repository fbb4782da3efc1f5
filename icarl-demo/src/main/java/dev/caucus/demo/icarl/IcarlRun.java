package dev.caucus.demo.icarl;

import dev.caucus.core.OrderedSelector;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selector;
import dev.caucus.data.training.Image;
import dev.caucus.demo.incremental.IncrementalRun;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.run.RunLog;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import dev.caucus.memory.Shrinking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * iCaRL (Rebuffi et al., 2017) with one method and one seed: train, elect, test, step after step.
 *
 * <p>A step makes three atomic writes, in this order: the trained network's checkpoint; the
 * memory's commit, which names the step; and the result. The previous checkpoint goes only after
 * them. So whichever step the memory names after a crash, that step's network is on disk, and
 * whatever is missing can be computed again from the two.
 */
final class IcarlRun extends IncrementalRun {
  private static final String STEP_KEY = "step";
  private static final double SECONDS_BETWEEN_CHECKPOINTS = 5;

  private final IcarlRecipe recipe;
  private final boolean dropsSuspects;
  private final ExemplarMemory<byte[]> memory;
  private final IcarlLearner learner;
  private int step;

  IcarlRun(IcarlExperiment experiment, SelectionMethod method, RunFiles files, RunLog log) {
    super(experiment.settings(), files, log);
    recipe = experiment.recipe();
    dropsSuspects = experiment.dropsSuspects();
    Selector selector = method.selector();
    memory =
        memoryBuilder()
            .selector(selector)
            .shrinking(selector instanceof OrderedSelector ? Shrinking.TRIM : Shrinking.REBUILD)
            .ballotKind(experiment.ballots())
            .batchSize(recipe.batchSize())
            .progress(this::showProgress)
            .open(files.memory());
    learner = new IcarlLearner(settings, recipe, files.seed());
  }

  @Override
  protected int resume() throws IOException {
    step = Integer.parseInt(memory.metadata().getOrDefault(STEP_KEY, "0"));
    if (step == 0) {
      return 0;
    }
    if (files.results().size() < step - 1) {
      throw files.unusable("results of earlier steps are missing");
    }
    log.print("%s: %d of %d steps are done already", files.name(), step, schedule.steps());
    Checkpoint trained =
        Checkpoint.read(checkpoint(step), learner.state())
            .filter(found -> found.done() == recipe.epochs(step))
            .orElseThrow(() -> files.unusable(checkpoint(step) + " is missing or damaged"));
    if (!Files.exists(files.result(step))) {
      startClockAt(trained.seconds());
      test(step, learner.predictor(), memory, recipe.batchSize(), this::showProgress);
    }
    deletePreviousCheckpoint();
    return step;
  }

  @Override
  protected void learn(int next) throws IOException {
    step = next;
    List<Image> newImages = labels.newImages(step);
    train(newImages);
    memory.add(
        newImages.stream().map(image -> new Sample<>(image.label(), image.pixels())).toList(),
        learner.predictor()::embed,
        Map.of(STEP_KEY, Integer.toString(step)));
    test(step, learner.predictor(), memory, recipe.batchSize(), this::showProgress);
    deletePreviousCheckpoint();
  }

  private void train(List<Image> newImages) throws IOException {
    List<Image> exemplars = new ArrayList<>();
    for (int label : memory.classes()) {
      memory.exemplars(label).forEach(pixels -> exemplars.add(new Image(pixels, label)));
    }
    learner.beginStep();
    Checkpoint saved = restoreTraining();
    startClockAt(saved.seconds());
    int epochs = recipe.epochs(step);
    for (int epoch = Math.toIntExact(saved.done()); epoch < epochs; epoch++) {
      List<Image> images = new ArrayList<>(reviewed(newImages, epoch));
      images.addAll(exemplars);
      learner.trainEpoch(step, epoch, images, this::showProgress);
      boolean last = epoch + 1 == epochs;
      if (last) {
        learner.endStep(images);
      }
      if (last || seconds() - saved.seconds() >= SECONDS_BETWEEN_CHECKPOINTS) {
        saved = new Checkpoint(epoch + 1, seconds());
        saved.write(checkpoint(step), learner.state());
      }
    }
  }

  /**
   * Each epoch has its own review, by the network as it is then. So no checkpoint need hold one.
   */
  private List<Image> reviewed(List<Image> newImages, int epoch) {
    boolean untrained = step == 1 && epoch == 0;
    if (!dropsSuspects || untrained) {
      return newImages;
    }
    ReviewedImages reviewed =
        ReviewedImages.of(newImages, learner.features(newImages), settings.backend());
    if (epoch + 1 == recipe.epochs(step)) {
      log.print(
          "%s: the last epoch of step %d leaves out %,d of %,d new images as suspects",
          files.name(), step, reviewed.suspects(), newImages.size());
    }
    return reviewed.epoch();
  }

  private Checkpoint restoreTraining() throws IOException {
    Path file = checkpoint(step);
    Checkpoint saved = Checkpoint.read(file, learner.state()).orElse(Checkpoint.START);
    if (saved.done() > 0) {
      log.print(
          "%s: step %s goes on after epoch %s of %s, from %s",
          files.name(), step, saved.done(), recipe.epochs(step), file);
    } else if (Files.exists(file)) {
      log.print("%s is damaged, so step %d is trained from its start", file, step);
    }
    return saved;
  }

  /** The first step trains with an empty memory, so all the methods of a seed share it. */
  private Path checkpoint(int ofStep) {
    return ofStep == 1
        ? files.out().resolve("seed-" + files.seed() + "-step-1.checkpoint")
        : files.folder().resolve("step-" + ofStep + ".checkpoint");
  }

  private void deletePreviousCheckpoint() throws IOException {
    // Other methods start from the first step's.
    if (step > 2) {
      Files.deleteIfExists(checkpoint(step - 1));
    }
  }

  private void showProgress(String stage, long done, long total) {
    String task = files.name() + ": step " + step + "/" + schedule.steps() + ", " + stage;
    log.progress().onProgress(task, done, total);
  }

  @Override
  public void close() {
    learner.close();
    memory.close();
  }
}
