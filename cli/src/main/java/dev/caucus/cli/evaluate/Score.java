package dev.caucus.cli.evaluate;

import java.util.List;

/** How one setting did on one data set, fold by fold. */
record Score(List<Fold> folds) {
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
          case REDUCTION -> mean(metric);
        });
  }

  /** The sample standard deviation of the folds' values. */
  double deviation(Metric metric) {
    double mean = mean(metric);
    double squares = folds.stream().mapToDouble(f -> Math.pow(f.value(metric) - mean, 2)).sum();
    return Math.sqrt(squares / (folds.size() - 1));
  }

  /** Values are compared as results.csv has them, so that the statistics follow from that file. */
  static double round(double value) {
    return Math.round(value * 1e4) / 1e4;
  }

  private double mean(Metric metric) {
    return folds.stream().mapToDouble(fold -> fold.value(metric)).average().orElseThrow();
  }
}
