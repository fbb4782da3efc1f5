package dev.caucus.app.command.icarl;

import dev.caucus.app.data.image.Image;
import dev.caucus.app.nn.ImageBatches;
import dev.caucus.app.nn.Inference;
import dev.caucus.core.ProgressListener;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.NearestMean;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Tests the network and the memory after a step, on every class that has arrived. */
record StepEvaluation(
    IcarlConfig config, IcarlLearner learner, ExemplarMemory<byte[]> memory, LabelNoise labels) {
  /**
   * Returns the step's result.
   *
   * @param clock the seconds that the step has taken, read when the test is over
   */
  StepResult run(int step, DoubleSupplier clock, ProgressListener progress) {
    ClassSchedule schedule = config.schedule();
    int classes = schedule.classesAfter(step);
    List<Image> images = schedule.testImages(step);
    NearestMean means = memory.size() == 0 ? null : memory.nearestMean(learner::embed);
    NearestMean plainMeans = means == null ? null : means.withoutOffsets();
    int[][] byHead = new int[classes][classes];
    int[][] byMean = new int[classes][classes];
    int[][] byPlainMean = new int[classes][classes];
    int batchSize = config.recipe().batchSize();
    for (int from = 0; from < images.size(); from += batchSize) {
      List<Image> batch = images.subList(from, Math.min(images.size(), from + batchSize));
      List<IcarlLearner.Prediction> predictions = learner.predict(ImageBatches.pixels(batch));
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
        config.engine(),
        means == null ? byHead : byMean);
  }

  private double represented(int classes) {
    double shares =
        Arrays.stream(memory.classes())
            .mapToDouble(label -> memory.audit(label).representedShare())
            .sum();
    return memory.size() == 0 ? Double.NaN : 100 * shares / classes;
  }

  /** NaN if nothing was counted. */
  private static double accuracy(int[][] confusion) {
    int right = IntStream.range(0, confusion.length).map(rank -> confusion[rank][rank]).sum();
    return 100.0 * right / Arrays.stream(confusion).flatMapToInt(Arrays::stream).sum();
  }
}
