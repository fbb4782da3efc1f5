package dev.caucus.cli.select;

import dev.caucus.cli.options.OptionRange;
import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.Election;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for approximate ballots, and what the summary says of those. */
final class ApproximationOptions {
  @Option(
      names = "--approximate",
      description =
          "Look for neighbours only in nearby cells, and report the error on a sample. For 100,000 rows and more.")
  private boolean approximate;

  @Option(
      names = "--probes",
      paramLabel = "N",
      description = "With --approximate, the cells that a row looks into. Default: from a trial.")
  private @Nullable Integer probes;

  void check() {
    if (probes != null && !approximate) {
      throw new UserException("--probes needs --approximate");
    }
    OptionRange.requireAtLeast("--probes", probes, 1);
  }

  Election.Builder applyTo(Election.Builder election) {
    return !approximate
        ? election
        : probes == null ? election.approximate() : election.approximate(probes);
  }

  /** How the notice of a long search for every pair ends. */
  String speedAdvice() {
    if (!approximate) {
      return "; --approximate is faster, and reports its error";
    }
    return probes == null
        ? ", as the trial found too little structure for cells; --probes N would trade accuracy for time"
        : "; lower --probes";
  }

  List<String> describe(List<BallotAccuracy> accuracy, boolean usedBallots) {
    if (approximate && accuracy.isEmpty() && usedBallots) {
      return List.of(SummaryText.TOO_FEW_FOR_CELLS);
    }
    List<String> lines =
        new ArrayList<>(accuracy.stream().map(each -> "approximate, " + each).distinct().toList());
    if (accuracy.stream().anyMatch(BallotAccuracy::isPoor)) {
      lines.add(SummaryText.POOR_BALLOTS);
    }
    return lines;
  }
}
