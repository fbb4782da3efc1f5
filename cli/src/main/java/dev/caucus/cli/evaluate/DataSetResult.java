package dev.caucus.cli.evaluate;

import static java.util.Objects.requireNonNull;

import dev.caucus.report.Figure;
import java.util.Map;
import java.util.Optional;

/** One data set's scores. It holds no rows, so a run keeps one table in memory at a time. */
record DataSetResult(DataSetInfo info, Map<MethodSetting, Score> scores, Optional<Figure> picture) {
  /** What a data set is, and where it came from. */
  record DataSetInfo(
      String name, int rows, int features, int classes, String labels, String source) {}

  String name() {
    return info.name();
  }

  Score score(MethodSetting setting) {
    return requireNonNull(scores.get(setting));
  }

  double value(MethodSetting setting, Metric metric) {
    return score(setting).value(metric);
  }
}
