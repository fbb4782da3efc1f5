package dev.caucus.cli.labels;

import static java.util.stream.Collectors.joining;

import dev.caucus.cli.options.ApproximationOptions;
import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.cli.options.ThreadOption;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.LabelReview;
import dev.caucus.core.Points;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
  @Spec private CommandSpec spec;

  @Mixin private ReviewOutputs outputs;
  @Mixin private DataOptions data;
  @Mixin private ApproximationOptions approximation;
  @Mixin private BackendOption backendOption;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    approximation.check();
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

    Election election;
    LabelReview review;
    try (TerminalProgress progress = new TerminalProgress()) {
      election =
          approximation
              .electionOf(Points.of(rows.features(), rows.labels()), progress, err)
              .backend(backend)
              .threads(threads.count())
              .build();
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
}
