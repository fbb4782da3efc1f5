package dev.caucus.demo.evaluate;

import java.util.List;

/** What is measured. Each is a share between 0 and 1, and higher is better. */
public enum Metric {
  SVM("SVM accuracy"),
  KNN("3-NN accuracy"),
  REDUCTION("Reduction");

  public static final List<Metric> ACCURACIES = List.of(SVM, KNN);

  private final String title;

  Metric(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }
}
