package dev.caucus.cli.evaluate;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.TableOptions;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Table;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.report.Cell;
import dev.caucus.report.Figure;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code caucus evaluate}. */
@Command(
    name = "evaluate",
    description =
        "Compares reductions of tables by cross-validation, with an SVM and 3-NN. Prints the"
            + " averages, and writes report.html and results.csv.",
    footer = {
      "%nExample:",
      "  caucus evaluate iris.csv wine.arff --methods seqp-0.1,enn,nor --out study"
    })
public final class EvaluateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Labelled tables, in any format that select reads.")
  private List<Path> files;

  @Option(
      names = "--methods",
      paramLabel = "M",
      split = ",",
      description =
          "Methods of select, with a ratio (seqp-0.1) or without (the paper's ratios), and nor for"
              + " no reduction. Default: the paper's 19.")
  private List<String> methods = new ArrayList<>();

  @Option(names = "--sweep", description = "Adds all the paper's ratios, as curves.")
  private boolean sweep;

  @Option(names = "--folds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int folds = 10;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the folds and the random methods. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("runs", "evaluate");

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;
  @Mixin private TableOptions tables;

  @Override
  public Integer call() throws IOException {
    List<MethodSetting> compared = compared();
    checkArguments();
    CrossValidation validation =
        new CrossValidation(folds, seed, tables.rescaling(), ballots.kind(), backend.open());
    // Nothing is resumed, so the folder records no settings: a later run replaces the files.
    try (RunFolder folder = RunFolder.open(out, "evaluate", Map.of())) {
      run(validation, compared, folder.resolve("results.csv"), folder.resolve("report.html"));
    }
    return 0;
  }

  private void run(CrossValidation validation, List<MethodSetting> compared, Path csv, Path report)
      throws IOException {
    long start = System.nanoTime();
    PrintWriter err = spec.commandLine().getErr();
    List<MethodSetting> swept = swept(compared);
    DataSetEvaluator evaluator =
        new DataSetEvaluator(validation, EvaluationResults.union(compared, swept));
    List<DataSetResult> dataSets = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      try {
        dataSets.add(evaluate(file, evaluator, err));
      } catch (UserException | IOException | UncheckedIOException | OutOfMemoryError failure) {
        if (files.size() == 1) {
          throw failure;
        }
        String reason = explain(file, failure);
        failures.add(reason);
        err.println("caucus: " + reason);
        continue;
      }
      // An interrupted run keeps what it has finished, and no report of other results beside it.
      Files.deleteIfExists(report);
      new EvaluationResults(compared, swept, dataSets).writeCsv(csv);
    }
    if (dataSets.isEmpty()) {
      throw new UserException("none of the " + files.size() + " files could be evaluated");
    }
    EvaluationResults results = new EvaluationResults(compared, swept, dataSets);
    results.printAverages(spec.commandLine().getOut());
    new EvaluationReport(results, folds, failures, provenance(validation, start))
        .page()
        .writeTo(report);
    Figure.whyNoCharts().ifPresent(reason -> err.println("warning: " + reason));
    err.println("Wrote " + report + " and " + csv);
    if (!failures.isEmpty()) {
      throw new UserException("left out " + failures.size() + " of " + files.size() + " files");
    }
  }

  private DataSetResult evaluate(Path file, DataSetEvaluator evaluator, PrintWriter err)
      throws IOException {
    long start = System.nanoTime();
    String name = SummaryText.printable(DataSetEvaluator.nameOf(file));
    Table table = tables.read(file, null);
    table.notes().forEach(note -> err.println(name + ": " + note));
    DataSetResult dataSet = evaluator.run(file, table);
    DataSetResult.DataSetInfo info = dataSet.info();
    err.println(
        "%s: %s rows, %s features, %s classes from %s; %s"
            .formatted(
                name, info.rows(), info.features(), info.classes(), info.labels(), since(start)));
    return dataSet;
  }

  private List<MethodSetting> compared() {
    if (methods.isEmpty() && spec.commandLine().getParseResult().hasMatchedOption("--methods")) {
      throw new UserException("--methods names no method");
    }
    try {
      return methods.isEmpty()
          ? MethodSetting.PAPER
          : methods.stream()
              .flatMap(word -> MethodSetting.parse(word).stream())
              .distinct()
              .toList();
    } catch (TypeConversionException mistake) {
      throw new UserException("--methods: " + mistake.getMessage(), mistake);
    }
  }

  /** The curves of the compared methods or, if none of them has one, the paper's. */
  private List<MethodSetting> swept(List<MethodSetting> compared) {
    if (!sweep) {
      return List.of();
    }
    List<MethodSetting> curves =
        compared.stream().flatMap(s -> s.sweep().stream()).distinct().toList();
    return curves.isEmpty() ? swept(MethodSetting.PAPER) : curves;
  }

  private void checkArguments() {
    if (folds < 2) {
      throw new UserException("--folds must be at least 2, not " + folds);
    }
    Map<String, Path> named = new HashMap<>();
    for (Path file : files) {
      Path twin = named.put(DataSetEvaluator.nameOf(file), file);
      if (twin != null) {
        throw new UserException(
            "%s and %s would have the same name in the results; rename one".formatted(twin, file));
      }
    }
  }

  private Provenance provenance(CrossValidation validation, long start) {
    return Provenance.of(spec)
        .with("Folds", folds + ", stratified, from seed " + seed)
        .with("Rescaling", validation.rescaling())
        .with("Ballots", validation.ballots())
        .with("Back end", validation.backend().description())
        .with("SVM", "LIBSVM, linear, C = 1, one against one, features scaled to [0, 1]")
        .with("3-NN", "Euclidean distance; a tied vote goes to the nearest neighbour")
        .with("Time", since(start));
  }

  private static String explain(Path file, Throwable failure) {
    String message =
        failure instanceof OutOfMemoryError
            ? "out of memory; raise the heap with CAUCUS_JAVA_OPTS=-Xmx..."
            : String.valueOf(failure.getMessage());
    if (message.equals(file.toString())) {
      message = Files.exists(file) ? "cannot be read" : "no such file";
    }
    return (message.contains(file.toString()) ? message : file + ": " + message)
        .replaceAll("\\R", " ");
  }

  private static String since(long start) {
    return Cell.fixed((System.nanoTime() - start) / 1e9, 1) + " s";
  }
}
