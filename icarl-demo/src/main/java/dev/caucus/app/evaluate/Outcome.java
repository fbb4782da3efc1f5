package dev.caucus.app.evaluate;

import static java.util.Objects.requireNonNull;

import dev.caucus.app.report.Figure;
import java.util.Map;
import java.util.Optional;

/** What became of one data set. It holds no rows, so a run keeps one table in memory at a time. */
record Outcome(Facts facts, Map<Setting, Score> scores, Optional<Figure> picture) {
  /** What a data set is, and where it came from. */
  record Facts(String name, int rows, int features, int classes, String labels, String source) {}

  String name() {
    return facts.name();
  }

  Score score(Setting setting) {
    return requireNonNull(scores.get(setting));
  }

  double value(Setting setting, Metric metric) {
    return score(setting).value(metric);
  }
}
