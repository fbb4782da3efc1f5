package dev.caucus.cli.options;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.data.io.UserException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice between an exact and an approximate search for neighbours. */
public final class ApproximationOptions {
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

  public void check() {
    if (probes != null && !approximate) {
      throw new UserException("--probes needs --approximate");
    }
    OptionRange.requireAtLeast("--probes", probes, 1);
  }

  public boolean isApproximate() {
    return approximate;
  }

  /** Begins an election that shows its progress, and says early if it is going to take long. */
  public Election.Builder electionOf(Points points, TerminalProgress progress, PrintWriter err) {
    Election.Builder election =
        Election.builder(points)
            .progress(
                new LongRunNotice(
                    progress::update,
                    notice -> {
                      progress.close();
                      err.println(notice + speedAdvice());
                      err.flush();
                    },
                    System::nanoTime));
    return !approximate
        ? election
        : probes == null ? election.approximate() : election.approximate(probes);
  }

  /** How the notice of a long search for every pair ends. */
  private String speedAdvice() {
    if (!approximate) {
      return "; --approximate is faster, and reports its error";
    }
    return probes == null
        ? ", as the data has too little cluster structure for an approximate search;"
            + " --probes N is faster but less accurate"
        : "; lower --probes";
  }
}
