package dev.caucus.demo.coreset;

import static dev.caucus.report.TableCell.fixed;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.stats.MeanAndDeviation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.TDistribution;

/** All the runs of one network on the subsets of one method at one size. */
public record TrialSummary(List<TrialResult> runs) {
  /** Groups trials, and keeps their order. */
  static List<TrialSummary> of(List<TrialResult> trials) {
    return trials.stream()
        .collect(
            groupingBy(
                trial -> List.of(trial.network(), trial.subset().spec()),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .map(TrialSummary::new)
        .toList();
  }

  public BenchmarkModel network() {
    return runs.get(0).network();
  }

  public SubsetSpec spec() {
    return runs.get(0).subset().spec();
  }

  int images() {
    return runs.get(0).subset().images();
  }

  double accuracy() {
    return mean(TrialResult::accuracy);
  }

  /** Half the width of the mean accuracy's 95% Student interval, or NaN after a single run. */
  double margin() {
    int freedom = runs.size() - 1;
    if (freedom == 0) {
      return Double.NaN;
    }
    double deviation = MeanAndDeviation.of(runs, TrialResult::accuracy).deviation();
    return new TDistribution(freedom).inverseCumulativeProbability(0.975)
        * deviation
        / Math.sqrt(runs.size());
  }

  public String interval() {
    return fixed(accuracy(), 2) + (runs.size() == 1 ? "" : " ± " + fixed(margin(), 2));
  }

  double selectSeconds() {
    return mean(trial -> trial.subset().seconds());
  }

  double trainSeconds() {
    return mean(TrialResult::seconds);
  }

  double filledByHerding() {
    return mean(trial -> trial.subset().filledByHerding());
  }

  private double mean(ToDoubleFunction<TrialResult> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }
}
