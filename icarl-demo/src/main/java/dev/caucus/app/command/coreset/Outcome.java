package dev.caucus.app.command.coreset;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.caucus.app.report.Cell;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;

/** All the runs of one network after one reduction. */
record Outcome(List<Trial> runs) {
  /** Groups trials, and keeps their order. */
  static List<Outcome> of(List<Trial> trials) {
    return trials.stream()
        .collect(
            groupingBy(
                trial -> List.of(trial.network(), trial.subset().reduction()),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .map(Outcome::new)
        .toList();
  }

  Network network() {
    return runs.get(0).network();
  }

  Reduction reduction() {
    return runs.get(0).subset().reduction();
  }

  int images() {
    return runs.get(0).subset().images();
  }

  double accuracy() {
    return mean(Trial::accuracy);
  }

  /** Half the width of the mean accuracy's 95% Student interval, or NaN after a single run. */
  double margin() {
    int freedom = runs.size() - 1;
    if (freedom == 0) {
      return Double.NaN;
    }
    double accuracy = accuracy();
    double spread = mean(trial -> Math.pow(trial.accuracy() - accuracy, 2));
    return new TDistribution(freedom).inverseCumulativeProbability(0.975)
        * Math.sqrt(spread / freedom);
  }

  String interval() {
    return Cell.fixed(accuracy(), 2) + (runs.size() == 1 ? "" : " ± " + Cell.fixed(margin(), 2));
  }

  double selectSeconds() {
    return mean(trial -> trial.subset().seconds());
  }

  double trainSeconds() {
    return mean(Trial::seconds);
  }

  double filledByHerding() {
    return mean(trial -> trial.subset().filledByHerding());
  }

  private double mean(ToDoubleFunction<Trial> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }
}
