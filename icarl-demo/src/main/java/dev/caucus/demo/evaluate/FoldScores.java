package dev.caucus.demo.evaluate;

import dev.caucus.demo.stats.MeanAndDeviation;
import java.util.List;

/** How one setting did on one data set, fold by fold. */
public record FoldScores(List<Fold> folds) {
  /** The counts of one fold: its rows, the rows kept for training, and the correct predictions. */
  record Fold(int training, int kept, int tested, int svmCorrect, int knnCorrect) {
    double value(Metric metric) {
      return switch (metric) {
        case SVM -> (double) svmCorrect / tested;
        case KNN -> (double) knnCorrect / tested;
        case REDUCTION -> 1 - (double) kept / training;
      };
    }
  }

  /** Accuracy is over all test rows together, and reduction is the mean of the folds. */
  double value(Metric metric) {
    double tested = folds.stream().mapToInt(Fold::tested).sum();
    return round(
        switch (metric) {
          case SVM -> folds.stream().mapToInt(Fold::svmCorrect).sum() / tested;
          case KNN -> folds.stream().mapToInt(Fold::knnCorrect).sum() / tested;
          case REDUCTION -> overFolds(metric).mean();
        });
  }

  /** The sample standard deviation of the folds' values. */
  double deviation(Metric metric) {
    return overFolds(metric).deviation();
  }

  /** Values are compared as results.csv has them, so that the statistics follow from that file. */
  static double round(double value) {
    return Math.round(value * 1e4) / 1e4;
  }

  private MeanAndDeviation overFolds(Metric metric) {
    return MeanAndDeviation.of(folds, fold -> fold.value(metric));
  }
}
