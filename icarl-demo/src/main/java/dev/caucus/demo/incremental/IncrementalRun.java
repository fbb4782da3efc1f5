package dev.caucus.demo.incremental;

import dev.caucus.core.Audit;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.training.Image;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Inference;
import dev.caucus.demo.nn.Predictor;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryBuilder;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.NearestMean;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The run of one method with one seed: it learns step by step, and is tested after each. */
public abstract class IncrementalRun implements AutoCloseable {
  protected final IncrementalSettings settings;
  protected final ClassSchedule schedule;
  protected final RunFiles files;
  protected final RunLog log;
  protected final NoisyLabels labels;
  private long clockStart;

  protected IncrementalRun(IncrementalSettings settings, RunFiles files, RunLog log) {
    this.settings = settings;
    this.files = files;
    this.log = log;
    schedule = settings.schedule();
    labels = settings.labels(files.seed());
  }

  /** Picks up where the files left off, and returns the number of finished steps. */
  protected abstract int resume() throws IOException;

  /** Learns what is left of a step, and calls {@link #test}. */
  protected abstract void learn(int step) throws IOException;

  @Override
  public abstract void close();

  /**
   * Takes the steps that are missing, and keeps the folder's tables of these methods up to date.
   */
  public void finish(List<String> methods) throws IOException {
    RunFolder.deletePartialFiles(files.folder());
    for (int step = resume() + 1; step <= Math.min(settings.lastStep(), schedule.steps()); step++) {
      learn(step);
      IncrementalResults.in(files.out(), methods).writeTables(files.out());
    }
  }

  protected MemoryBuilder<byte[]> memoryBuilder() {
    return ExemplarMemory.builder(Codec.bytes())
        .capacity(settings.capacity())
        .backend(settings.backend())
        .seed(files.seed());
  }

  protected void startClockAt(double seconds) {
    clockStart = System.nanoTime() - (long) (seconds * 1e9);
  }

  /** The time that the step has taken so far. */
  protected double seconds() {
    return (System.nanoTime() - clockStart) / 1e9;
  }

  /** Tests on every class that has arrived, and writes the step's result. */
  protected void test(
      int step,
      Predictor predictor,
      MemoryView<byte[]> memory,
      int batchSize,
      ProgressListener progress)
      throws IOException {
    int classes = schedule.classesAfter(step);
    List<Image> images = schedule.testImages(step);
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(predictor::embed);
    NearestMean plainMeans = means == null ? null : means.withoutOffsets();
    int[][] byHead = new int[classes][classes];
    int[][] byMean = new int[classes][classes];
    int[][] byPlainMean = new int[classes][classes];
    for (int from = 0; from < images.size(); from += batchSize) {
      List<Image> batch = images.subList(from, Math.min(images.size(), from + batchSize));
      var predictions = predictor.predict(ImageBatches.pixels(batch), classes);
      for (int i = 0; i < batch.size(); i++) {
        int truth = schedule.indexOf(batch.get(i).label());
        float[] features = predictions.get(i).features();
        byHead[truth][Inference.argmax(predictions.get(i).logits())]++;
        if (means != null && plainMeans != null) {
          byMean[truth][schedule.indexOf(means.classify(features))]++;
          byPlainMean[truth][schedule.indexOf(plainMeans.classify(features))]++;
        }
      }
      progress.onProgress("testing", from + (long) batch.size(), images.size());
    }
    StepResult result =
        new StepResult(
            step,
            classes,
            memory.size(),
            (int)
                Arrays.stream(memory.classes())
                    .mapToLong(label -> labels.countWrong(label, memory.exemplars(label)))
                    .sum(),
            accuracy(byMean),
            accuracy(byPlainMean),
            accuracy(byHead),
            represented(memory, classes),
            seconds(),
            settings.engine(),
            means == null ? byHead : byMean);
    result.write(files.result(step));
    log.lines().accept(result.describe(files.name(), settings));
  }

  private static double represented(MemoryView<byte[]> memory, int classes) {
    List<Audit> audits = Arrays.stream(memory.classes()).mapToObj(memory::audit).toList();
    double shares = audits.stream().mapToDouble(Audit::representedShare).sum();
    return audits.stream().allMatch(audit -> audit.voters() == 0)
        ? Double.NaN
        : 100 * shares / classes;
  }

  /** NaN if nothing was counted. */
  private static double accuracy(int[][] confusion) {
    int right = IntStream.range(0, confusion.length).map(index -> confusion[index][index]).sum();
    return 100.0 * right / Arrays.stream(confusion).flatMapToInt(Arrays::stream).sum();
  }
}
