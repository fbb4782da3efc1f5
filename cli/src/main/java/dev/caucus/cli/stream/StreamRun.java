package dev.caucus.cli.stream;

import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.core.DistanceBackend;
import dev.caucus.data.image.Image;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.LabelNoise;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.incremental.Scenario;
import dev.caucus.demo.incremental.StepEvaluation;
import dev.caucus.demo.incremental.StepResult;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.nn.Precision;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.ExemplarStream;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.function.Uncheck;

/**
 * One pass with one policy and one seed: train on a batch, offer it, and test after each step.
 *
 * <p>Before each of the stream's commits the network is saved under the stream's position, and
 * older checkpoints go only after that commit. So whichever position the memory has after a crash,
 * its network is on disk, and the run goes on from the two as it would have.
 */
final class StreamRun implements AutoCloseable {
  private static final int TEST_BATCH = 64;
  private static final int IMAGES_FOR_COLOURS = 100;

  private final Scenario scenario;
  private final RunFiles files;
  private final String engine;
  private final PrintWriter log;
  private final TerminalProgress meter = new TerminalProgress();
  private final LabelNoise labels;
  private final List<Image> images = new ArrayList<>();
  // The position at which each step ends, after a 0.
  private final int[] ends;
  private final BitSet seen = new BitSet();
  private final ExemplarMemory<byte[]> memory;
  private final OnlineLearner learner;
  private final ExemplarStream<byte[]> stream;
  private int trained;
  private long clockStart = System.nanoTime();
  // Between an update and its offer the network and the memory disagree, and must not be saved.
  private boolean consistent = true;

  StreamRun(
      Scenario scenario,
      Policy policy,
      RunFiles files,
      Precision precision,
      DistanceBackend backend,
      PrintWriter log) {
    this.scenario = scenario;
    this.files = files;
    this.log = log;
    engine = Torch.description() + ", in " + precision + "; distances: " + backend.description();
    labels = scenario.labels(files.seed());
    ends = new int[scenario.schedule().steps() + 1];
    for (int step = 1; step < ends.length; step++) {
      images.addAll(labels.newImages(step));
      ends[step] = images.size();
      Collections.shuffle(images.subList(ends[step - 1], ends[step]), generator(-step));
    }
    learner =
        new OnlineLearner(
            scenario,
            images.subList(0, Math.min(IMAGES_FOR_COLOURS, ends[1])),
            precision,
            files.seed());
    memory =
        ExemplarMemory.builder(Codec.bytes())
            .capacity(scenario.memory())
            .backend(backend)
            .seed(files.seed())
            .batchSize(TEST_BATCH)
            .open(files.memory());
    stream = memory.stream(policy.with(learner::embedOnce));
    stream.beforeCommit(() -> Uncheck.get(this::save));
  }

  /** Picks up where the files left off, and returns the number of finished steps. */
  int resume() throws IOException {
    RunFolder.sweep(files.folder());
    int done = files.results().size();
    long position = stream.position();
    if (done >= ends.length
        || position < ends[done]
        || position > ends[Math.min(done + 1, ends.length - 1)]) {
      throw new UserException(
          "the results and the memory do not fit each other; " + files.remedy());
    }
    if (position > 0) {
      Checkpoint saved =
          Checkpoint.read(checkpoint(position), learner.state())
              .orElseThrow(
                  () ->
                      new UserException(
                          checkpoint(position) + " is missing or damaged; " + files.remedy()));
      trained = Math.toIntExact(saved.done());
      clockStart = System.nanoTime() - (position > ends[done] ? (long) (saved.seconds() * 1e9) : 0);
      log.printf(
          Locale.ROOT,
          "%s: %,d of %,d images are done already%n",
          files.name(),
          position,
          images.size());
    }
    return done;
  }

  /** Streams what is left of a step, and tests. */
  void advance(int step) throws IOException {
    note(images.subList(0, trained));
    // A window can close in the middle of a batch that has been trained on.
    offerTrained();
    while (trained < ends[step]) {
      List<Image> batch =
          images.subList(trained, Math.min(ends[step], trained + OnlineLearner.BATCH));
      note(batch);
      Random random = generator(trained);
      List<Image> replayed =
          stream.sample(OnlineLearner.REPLAY, random).stream()
              .map(sample -> new Image(sample.value(), sample.label()))
              .toList();
      consistent = false;
      if (!Float.isFinite(learner.train(batch, replayed, seen, trained, random))) {
        throw new UserException(
            "training diverged at image " + trained + "; try another --seed or --precision");
      }
      trained += batch.size();
      consistent = true;
      offerTrained();
      meter.update(
          files.name() + ": step " + step + "/" + (ends.length - 1), trained, images.size());
    }
    stream.flush();
    deleteCheckpointsBut(stream.position());
    StepResult result =
        new StepEvaluation(scenario.schedule(), learner, memory, labels, TEST_BATCH, engine)
            .run(
                step,
                this::seconds,
                (stage, done, total) -> meter.update(files.name() + ": " + stage, done, total));
    result.write(files.result(step));
    meter.close();
    log.println(result.describe(files.name(), scenario));
    clockStart = System.nanoTime();
  }

  private void note(List<Image> arrived) {
    arrived.forEach(image -> seen.set(scenario.schedule().rank(image.label())));
  }

  private void offerTrained() {
    stream.offer(
        images.subList((int) stream.position(), trained).stream()
            .map(image -> new Sample<>(image.label(), image.pixels()))
            .toList());
  }

  private Map<String, String> save() throws IOException {
    if (!consistent) {
      throw new CancellationException("an update failed, so the open window is given up");
    }
    deleteCheckpointsBut(Long.parseLong(memory.metadata().getOrDefault("checkpoint", "0")));
    new Checkpoint(trained, seconds()).write(checkpoint(stream.position()), learner.state());
    return Map.of("checkpoint", Long.toString(stream.position()));
  }

  private void deleteCheckpointsBut(long position) throws IOException {
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(files.folder(), "position-*.checkpoint")) {
      for (Path file : all) {
        if (!file.equals(checkpoint(position))) {
          Files.delete(file);
        }
      }
    }
  }

  private Path checkpoint(long position) {
    return files.folder().resolve("position-" + position + ".checkpoint");
  }

  private Random generator(long key) {
    return new Random(
        new SplittableRandom(new SplittableRandom(files.seed()).nextLong() + key).nextLong());
  }

  private double seconds() {
    return (System.nanoTime() - clockStart) / 1e9;
  }

  @Override
  public void close() {
    meter.close();
    try (learner) {
      memory.close();
    }
  }
}
