package dev.caucus.demo.evaluate;

import static java.util.Objects.requireNonNull;

import dev.caucus.report.Figure;
import java.util.Map;
import java.util.Optional;

/**
 * One data set's scores. It holds no rows, so a run keeps one table in memory at a time.
 *
 * @param labels where in the file the labels are
 * @param source the file, and its checksum
 */
public record DataSetResult(
    String name,
    int rows,
    int features,
    int classes,
    String labels,
    String source,
    Map<MethodSetting, FoldScores> scores,
    Optional<Figure> picture) {
  FoldScores score(MethodSetting setting) {
    return requireNonNull(scores.get(setting));
  }

  double value(MethodSetting setting, Metric metric) {
    return score(setting).value(metric);
  }
}
