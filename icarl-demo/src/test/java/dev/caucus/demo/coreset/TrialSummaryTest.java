package dev.caucus.demo.coreset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.SelectionMethod;
import dev.caucus.demo.nn.model.BenchmarkModel;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialSummaryTest {
  @Test
  void theIntervalIsStudents() {
    TrialSummary summary =
        new TrialSummary(
            IntStream.rangeClosed(1, 5).mapToObj(run -> trial(run, 10 + run)).toList());
    // The tables' t for 4 degrees of freedom, and the sample deviation of 11 to 15.
    assertThat(summary.margin()).isCloseTo(2.776 * Math.sqrt(2.5) / Math.sqrt(5), within(1e-3));
    assertThat(summary.interval()).isEqualTo("13.00 ± 1.96");
  }

  @Test
  void oneRunHasNoInterval() {
    assertThat(new TrialSummary(List.of(trial(1, 12.5))).interval()).isEqualTo("12.50");
  }

  private static TrialResult trial(int run, double accuracy) {
    return new TrialResult(
        new Subset(new SubsetSpec(SelectionMethod.SEQP, 10), 30, 0, 1),
        BenchmarkModel.MLP,
        run,
        accuracy,
        1);
  }
}
