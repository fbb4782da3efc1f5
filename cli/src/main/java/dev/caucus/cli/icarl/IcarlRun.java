package dev.caucus.cli.icarl;

import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.core.OrderedSelector;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.Selector;
import dev.caucus.data.image.Image;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.LabelNoise;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.incremental.StepEvaluation;
import dev.caucus.demo.incremental.StepResult;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import dev.caucus.memory.Shrinking;
import java.io.IOException;
import java.io.PrintWriter;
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
final class IcarlRun implements AutoCloseable {
  private static final String STEP_KEY = "step";
  private static final double SECONDS_BETWEEN_CHECKPOINTS = 5;

  private final IcarlConfig config;
  private final RunFiles files;
  private final PrintWriter log;
  private final TerminalProgress meter = new TerminalProgress();
  private final ExemplarMemory<byte[]> memory;
  private final IcarlLearner learner;
  private final LabelNoise labels;
  private int step;
  private long stepStart;

  IcarlRun(IcarlConfig config, SelectionMethod method, RunFiles files, PrintWriter log) {
    this.config = config;
    this.files = files;
    this.log = log;
    labels = config.scenario().labels(files.seed());
    Selector selector = method.selector();
    memory =
        ExemplarMemory.builder(Codec.bytes())
            .capacity(config.scenario().memory())
            .selector(selector)
            .shrinking(selector instanceof OrderedSelector ? Shrinking.TRIM : Shrinking.REBUILD)
            .ballotKind(config.ballots())
            .backend(config.backend())
            .seed(files.seed())
            .batchSize(config.recipe().batchSize())
            .progress(this::showProgress)
            .open(files.memory());
    learner = new IcarlLearner(config, files.seed());
  }

  /** Picks up where the files left off, and returns the number of finished steps. */
  int resume() throws IOException {
    RunFolder.sweep(files.folder());
    step = Integer.parseInt(memory.metadata().getOrDefault(STEP_KEY, "0"));
    if (step == 0) {
      return 0;
    }
    if (files.results().size() < step - 1) {
      throw new UserException("results of earlier steps are missing; " + files.remedy());
    }
    log.println(files.name() + ": " + step + " of " + steps() + " steps are done already");
    Checkpoint trained =
        Checkpoint.read(checkpoint(step), learner.state())
            .filter(found -> found.done() == config.recipe().epochs(step))
            .orElseThrow(
                () ->
                    new UserException(
                        checkpoint(step) + " is missing or damaged; " + files.remedy()));
    if (!Files.exists(files.result(step))) {
      startClockAt(trained.seconds());
      test();
    }
    deletePreviousCheckpoint();
    return step;
  }

  /** Takes the next step. */
  void advance() throws IOException {
    step++;
    List<Image> newImages = labels.newImages(step);
    train(newImages);
    memory.add(
        newImages.stream().map(image -> new Sample<>(image.label(), image.pixels())).toList(),
        learner::embed,
        Map.of(STEP_KEY, Integer.toString(step)));
    test();
    deletePreviousCheckpoint();
  }

  private void train(List<Image> newImages) throws IOException {
    List<Image> images = new ArrayList<>(newImages);
    for (int label : memory.classes()) {
      memory.exemplars(label).forEach(pixels -> images.add(new Image(pixels, label)));
    }
    learner.beginStep();
    Checkpoint saved = restoreTraining();
    startClockAt(saved.seconds());
    int epochs = config.recipe().epochs(step);
    for (int epoch = Math.toIntExact(saved.done()); epoch < epochs; epoch++) {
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

  private Checkpoint restoreTraining() throws IOException {
    Path file = checkpoint(step);
    Checkpoint saved = Checkpoint.read(file, learner.state()).orElse(Checkpoint.START);
    if (saved.done() > 0) {
      log.println(
          "%s: step %s goes on after epoch %s of %s, from %s"
              .formatted(files.name(), step, saved.done(), config.recipe().epochs(step), file));
    } else if (Files.exists(file)) {
      log.println(file + " is damaged, so step " + step + " is trained from its start");
    }
    return saved;
  }

  private void test() throws IOException {
    StepResult result =
        new StepEvaluation(
                config.scenario().schedule(),
                learner,
                memory,
                labels,
                config.recipe().batchSize(),
                config.engine())
            .run(step, this::seconds, this::showProgress);
    result.write(files.result(step));
    meter.close();
    log.println(result.describe(files.name(), config.scenario()));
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

  private int steps() {
    return config.scenario().schedule().steps();
  }

  private void startClockAt(double seconds) {
    stepStart = System.nanoTime() - (long) (seconds * 1e9);
  }

  private double seconds() {
    return (System.nanoTime() - stepStart) / 1e9;
  }

  private void showProgress(String stage, long done, long total) {
    meter.update(files.name() + ": step " + step + "/" + steps() + ", " + stage, done, total);
  }

  @Override
  public void close() {
    meter.close();
    learner.close();
    memory.close();
  }
}
