package dev.caucus.demo.stream;

import dev.caucus.core.ProgressListener;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.Image;
import dev.caucus.demo.incremental.IncrementalRun;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.nn.Checkpoint;
import dev.caucus.demo.run.RunLog;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.ExemplarStream;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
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
final class StreamRun extends IncrementalRun {
  private static final int TEST_BATCH = 64;
  private static final int IMAGES_FOR_NORMALISATION = 100;

  private final List<Image> images = new ArrayList<>();
  // The position at which each step ends, after a 0.
  private final int[] ends;
  private final BitSet seen = new BitSet();
  private final ExemplarMemory<byte[]> memory;
  private final ErAceLearner learner;
  private final ExemplarStream<byte[]> stream;
  private int trained;
  // Between an update and its offer the network and the memory disagree, and must not be saved.
  private boolean consistent = true;

  StreamRun(IncrementalSettings settings, NamedPolicy policy, RunFiles files, RunLog log) {
    super(settings, files, log);
    ends = new int[schedule.steps() + 1];
    for (int step = 1; step < ends.length; step++) {
      images.addAll(labels.newImages(step));
      ends[step] = images.size();
      Collections.shuffle(images.subList(ends[step - 1], ends[step]), generator(-step));
    }
    learner =
        new ErAceLearner(
            settings, images.subList(0, Math.min(IMAGES_FOR_NORMALISATION, ends[1])), files.seed());
    memory = memoryBuilder().batchSize(TEST_BATCH).open(files.memory());
    stream = memory.stream(policy.create(learner.predictor(false)::embed));
    stream.beforeCommit(() -> Uncheck.get(this::save));
  }

  @Override
  protected int resume() throws IOException {
    startClockAt(0);
    int done = files.results().size();
    long position = stream.position();
    if (done >= ends.length
        || position < ends[done]
        || position > ends[Math.min(done + 1, ends.length - 1)]) {
      throw files.unusable("the results and the memory do not fit each other");
    }
    if (position > 0) {
      Checkpoint saved =
          Checkpoint.read(checkpoint(position), learner.state())
              .orElseThrow(() -> files.unusable(checkpoint(position) + " is missing or damaged"));
      trained = Math.toIntExact(saved.done());
      startClockAt(position > ends[done] ? saved.seconds() : 0);
      log.print("%s: %,d of %,d images are done already", files.name(), position, images.size());
    }
    return done;
  }

  @Override
  protected void learn(int step) throws IOException {
    markSeen(images.subList(0, trained));
    // A window can close in the middle of a batch that has been trained on.
    offerTrained();
    while (trained < ends[step]) {
      List<Image> batch =
          images.subList(trained, Math.min(ends[step], trained + ErAceLearner.BATCH));
      markSeen(batch);
      Random random = generator(trained);
      List<Image> replayed =
          stream.sample(ErAceLearner.REPLAY, random).stream()
              .map(sample -> new Image(sample.value(), sample.label()))
              .toList();
      consistent = false;
      if (!Float.isFinite(learner.train(batch, replayed, seen, trained, random))) {
        throw new UserException(
            "training diverged at image " + trained + "; try another seed or precision");
      }
      trained += batch.size();
      consistent = true;
      offerTrained();
      String task = files.name() + ": step " + step + "/" + schedule.steps();
      log.progress().onProgress(task, trained, images.size());
    }
    stream.flush();
    deleteCheckpointsBut(stream.position());
    ProgressListener progress =
        (stage, done, total) -> log.progress().onProgress(files.name() + ": " + stage, done, total);
    test(step, learner.predictor(true), memory, TEST_BATCH, progress);
    startClockAt(0);
  }

  private void markSeen(List<Image> arrived) {
    arrived.forEach(image -> seen.set(schedule.indexOf(image.label())));
  }

  private void offerTrained() {
    stream.offer(
        images.subList((int) stream.position(), trained).stream()
            .map(image -> new Sample<>(image.label(), image.pixels()))
            .toList());
  }

  private Map<String, String> save() throws IOException {
    if (!consistent) {
      throw new CancellationException(
          "an update failed, so the images since the last checkpoint are not saved");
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

  @Override
  public void close() {
    try (learner) {
      memory.close();
    }
  }
}
