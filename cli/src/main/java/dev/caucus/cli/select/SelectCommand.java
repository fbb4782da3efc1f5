package dev.caucus.cli.select;

import dev.caucus.cli.options.ApproximationOptions;
import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.cli.options.ThreadOption;
import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Reduces one labelled data set. */
@Command(
    name = "select",
    description = {
      "Shrinks a labelled data set to its most representative rows, texts or pictures.",
      "Prints their row numbers (from 0) or paths. A summary goes to standard error."
    },
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  caucus select photos/ --per-class 20 --out kept/",
      "  caucus select iris.csv --ratio 0.1 --out small.csv",
      "  caucus select x.npy --labels y.npy --method es --per-class 50 --out rows.npy"
    })
public final class SelectCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Mixin private ElectionOptions electionOptions;
  @Mixin private OutputOptions outputs;
  @Mixin private DataOptions data;
  @Mixin private BallotOption ballots;

  @Mixin private ApproximationOptions approximation;
  @Mixin private BackendOption backendOption;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for random methods and --approximate. Default: 0.")
  private long seed;

  @Mixin private ThreadOption threads;

  @Option(
      names = "--no-pruning",
      description = "Compare every pair of rows. The result is the same.")
  private boolean noPruning;

  @Option(
      names = "--no-audit",
      description =
          "Do not measure how well the kept rows represent the others. That takes quadratic"
              + " time, whatever the method.")
  private boolean noAudit;

  @Override
  public Integer call() throws IOException {
    int threadCount = threads.count();
    electionOptions.check();
    approximation.check();
    ballots.check(electionOptions.method());
    BallotKind kind = ballots.kindFor(electionOptions.method());
    outputs.check(data);
    DistanceBackend backend = backendOption.open();
    PrintWriter err = spec.commandLine().getErr();
    LabelledRows read = threads.call(data::read);
    outputs.check(read);
    electionOptions.seats(read.labels().length); // Refuses a bad ratio before the embedding.
    LabelledRows rows = threads.call(() -> data.withFeatures(read, threadCount, err));
    int seats = electionOptions.seats(rows.labels().length);

    AuditedSelection selection;
    List<BallotAccuracy> accuracy;
    try (TerminalProgress progress = new TerminalProgress()) {
      Election election =
          approximation
              .electionOf(Points.of(rows.features(), rows.labels()), progress, err)
              .ballotKind(kind)
              .backend(backend)
              .seed(seed)
              .threads(threadCount)
              .pruning(!noPruning)
              .build();
      selection = AuditedSelection.of(election, kind, electionOptions, seats, !noAudit);
      accuracy = election.accuracy();
    }

    // The rows come first, so that a file that cannot be written does not cost the election.
    boolean printed = print(rows, selection.rows());
    SelectionSummary summary = new SelectionSummary(err, rows);
    summary.describeSelection(electionOptions, seats, selection);
    if (electionOptions.usesDistances() || !noAudit) {
      summary.describeSearch(approximation.isApproximate(), accuracy, kind, backend);
    }
    err.flush();
    outputs.write(rows, selection.rows(), electionOptions.method().toString(), spec);
    if (!printed) {
      throw new UserException("standard output is closed or full, so not every row was printed");
    }
    return 0;
  }

  private boolean print(LabelledRows data, int[] rows) {
    StringBuilder text = new StringBuilder();
    Arrays.stream(rows).forEach(row -> text.append(data.nameOf(row)).append('\n'));
    PrintWriter out = spec.commandLine().getOut();
    out.print(text);
    return !out.checkError();
  }
}
