package dev.caucus.cli.evaluate;

import java.util.List;

/** What is measured. Each is a share between 0 and 1, and higher is better. */
enum Metric {
  SVM("SVM accuracy"),
  KNN("3-NN accuracy"),
  REDUCTION("Reduction");

  static final List<Metric> ACCURACIES = List.of(SVM, KNN);

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }
}
