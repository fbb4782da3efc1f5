package dev.caucus.demo.incremental;

import dev.caucus.core.Audit;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.image.Image;
import dev.caucus.demo.nn.ImageBatches;
import dev.caucus.demo.nn.Inference;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.NearestMean;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Tests the network and the memory after a step, on every class that has arrived. */
public record StepEvaluation(
    ClassSchedule schedule,
    TestedModel learner,
    MemoryView<byte[]> memory,
    LabelNoise labels,
    int batchSize,
    String engine) {
  /**
   * Returns the step's result.
   *
   * @param clock the seconds that the step has taken, read when the test is over
   */
  public StepResult run(int step, DoubleSupplier clock, ProgressListener progress) {
    int classes = schedule.classesAfter(step);
    List<Image> images = schedule.testImages(step);
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(learner::embed);
    NearestMean plainMeans = means == null ? null : means.withoutOffsets();
    int[][] byHead = new int[classes][classes];
    int[][] byMean = new int[classes][classes];
    int[][] byPlainMean = new int[classes][classes];
    for (int from = 0; from < images.size(); from += batchSize) {
      List<Image> batch = images.subList(from, Math.min(images.size(), from + batchSize));
      List<TestedModel.Prediction> predictions = learner.predict(ImageBatches.pixels(batch));
      for (int i = 0; i < batch.size(); i++) {
        int truth = schedule.rank(batch.get(i).label());
        float[] features = predictions.get(i).features();
        byHead[truth][Inference.argmax(Arrays.copyOf(predictions.get(i).logits(), classes))]++;
        if (means != null && plainMeans != null) {
          byMean[truth][schedule.rank(means.classify(features))]++;
          byPlainMean[truth][schedule.rank(plainMeans.classify(features))]++;
        }
      }
      progress.onProgress("testing", from + (long) batch.size(), images.size());
    }
    return new StepResult(
        step,
        classes,
        memory.size(),
        labels.wrongIn(memory),
        accuracy(byMean),
        accuracy(byPlainMean),
        accuracy(byHead),
        represented(classes),
        clock.getAsDouble(),
        engine,
        means == null ? byHead : byMean);
  }

  private double represented(int classes) {
    List<Audit> audits = Arrays.stream(memory.classes()).mapToObj(memory::audit).toList();
    double shares = audits.stream().mapToDouble(Audit::representedShare).sum();
    return audits.stream().allMatch(audit -> audit.voters() == 0)
        ? Double.NaN
        : 100 * shares / classes;
  }

  /** NaN if nothing was counted. */
  private static double accuracy(int[][] confusion) {
    int right = IntStream.range(0, confusion.length).map(rank -> confusion[rank][rank]).sum();
    return 100.0 * right / Arrays.stream(confusion).flatMapToInt(Arrays::stream).sum();
  }
}
