package dev.caucus.cli.labels;

import static java.util.stream.Collectors.joining;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.OptionRange;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.cli.options.ThreadOption;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.LabelReview;
import dev.caucus.core.Points;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reviews the labels of one data set. */
@Command(
    name = "labels",
    description = {
      "Lists the rows, texts or pictures whose labels look wrong.",
      "Prints the row numbers (from 0) or paths of these suspects, the most"
          + " doubtful first. A summary goes to standard error."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  caucus labels photos/ --report labels.html",
      "  caucus labels tickets.csv --out review.csv --clean clean.csv"
    })
public final class LabelsCommand implements Callable<Integer> {
  private static final int MANY_ROWS = 200_000;

  @Spec private CommandSpec spec;

  @Mixin private ReviewOutputs outputs;
  @Mixin private DataOptions data;

  @Option(
      names = "--approximate",
      description = "Look for neighbours only in nearby cells. For 100,000 rows and more.")
  private boolean approximate;

  @Option(
      names = "--probes",
      paramLabel = "N",
      description = "With --approximate, the cells that a row looks into. Default: from a trial.")
  private @Nullable Integer probes;

  @Mixin private BackendOption backendOption;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    if (probes != null && !approximate) {
      throw new UserException("--probes needs --approximate");
    }
    OptionRange.requireAtLeast("--probes", probes, 1);
    outputs.check(data);
    DistanceBackend backend = backendOption.open();
    return threads.call(() -> review(backend));
  }

  private int review(DistanceBackend backend) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    LabelledRows read = data.read();
    outputs.check(read);
    LabelledRows rows = data.withFeatures(read, threads.count(), err);
    if (!approximate && rows.labels().length >= MANY_ROWS) {
      err.println("comparing every pair of so many rows is slow; --approximate is faster");
      err.flush();
    }

    Election election;
    LabelReview review;
    try (TerminalProgress progress = new TerminalProgress()) {
      // The search is the elections' own, but here a neighbour may be of any class.
      ProgressListener listener =
          (stage, done, total) ->
              progress.update(stage.replace("enemies", "neighbours"), done, total);
      election = searchAmong(rows).backend(backend).progress(listener).build();
      review = LabelReview.of(election);
    }

    // The suspects come first, so that a file that cannot be written does not cost the review.
    out.print(
        IntStream.of(review.suspects())
            .mapToObj(row -> rows.nameOf(row) + "\n")
            .collect(joining()));
    boolean printed = !out.checkError();
    new ReviewSummary(review, rows, err).print(election.accuracy());
    outputs.write(review, rows, spec);
    if (!printed) {
      throw new UserException(
          "standard output is closed or full, so not every suspect was printed");
    }
    return 0;
  }

  private Election.Builder searchAmong(LabelledRows rows) {
    Election.Builder exact =
        Election.builder(Points.of(rows.features(), rows.labels())).threads(threads.count());
    return !approximate ? exact : probes == null ? exact.approximate() : exact.approximate(probes);
  }
}
