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
          "Use an approximate nearest-neighbour search, and report its error on a sample."
              + " It is faster from about 100,000 rows.")
  private boolean approximate;

  @Option(
      names = "--probes",
      paramLabel = "N",
      description =
          "With --approximate, how many clusters of rows to search for a row's neighbours."
              + " More is slower and more accurate. Default: tuned on a sample.")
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
        ? ", as the data has too little cluster structure for an approximate search;"
            + " --probes N is faster but less accurate"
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
