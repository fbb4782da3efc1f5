package dev.caucus.cli;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.SettingFlags;
import dev.caucus.cli.options.TableOptions;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.evaluate.CrossValidation;
import dev.caucus.demo.evaluate.DataSetEvaluator;
import dev.caucus.demo.evaluate.DataSetResult;
import dev.caucus.demo.evaluate.EvaluationReport;
import dev.caucus.demo.evaluate.EvaluationResults;
import dev.caucus.demo.evaluate.MethodSetting;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.report.Figure;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code caucus evaluate}. */
@Command(
    name = "evaluate",
    description = {
      "Compares selection methods on tables, by the cross-validated accuracy of an SVM and"
          + " 3-NN that are trained on the kept rows.",
      "Prints the averages, and writes report.html and results.csv."
    },
    footer = {
      "%nExample:",
      "  caucus evaluate iris.csv wine.arff --methods seqp-0.1,enn,nor --out study"
    })
final class EvaluateCommand extends ExperimentCommand {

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
          "The methods to compare: any of 'caucus select', or nor to keep all rows. Add a"
              + " ratio, as in seqp-0.1, or get the ratios of the paper 'Data as Voters'."
              + " Default: that paper's 19 settings.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--sweep",
      description = "Also run the methods at all of the paper's ratios, and plot the curves.")
  private boolean sweep;

  @Option(
      names = "--folds",
      paramLabel = "N",
      description = "How many folds. Default: ${DEFAULT-VALUE}.")
  private int folds = 10;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for the folds and the random methods. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("runs", "evaluate");

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;
  @Mixin private TableOptions tables;

  @Override
  void run(RunLog log) throws IOException {
    List<MethodSetting> compared = compared();
    checkArguments();
    CrossValidation validation =
        new CrossValidation(folds, seed, tables.rescaling(), ballots.kind(), backend.open());
    // Nothing is resumed, so the folder records no settings: a later run replaces the files.
    try (RunFolder folder = RunFolder.open(out, "evaluate", Map.of())) {
      compare(validation, compared, folder, log);
    }
  }

  private void compare(
      CrossValidation validation, List<MethodSetting> compared, RunFolder folder, RunLog log)
      throws IOException {
    Path csv = folder.resolve("results.csv");
    Path report = folder.resolve("report.html");
    long start = System.nanoTime();
    List<MethodSetting> swept = sweep ? MethodSetting.sweepOf(compared) : List.of();
    DataSetEvaluator evaluator =
        new DataSetEvaluator(validation, EvaluationResults.union(compared, swept));
    List<DataSetResult> dataSets = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      try {
        dataSets.add(evaluate(file, evaluator, log));
      } catch (UserException | IOException | UncheckedIOException | OutOfMemoryError failure) {
        if (files.size() == 1) {
          throw failure;
        }
        String reason = explain(file, failure);
        failures.add(reason);
        log.print("caucus: %s", reason);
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
    results.printAverages(out());
    new EvaluationReport(results, folds, failures, provenance(validation, start))
        .page()
        .writeTo(report);
    Figure.whyNoCharts().ifPresent(reason -> log.print("warning: %s", reason));
    log.print("Wrote %s and %s", report, csv);
    if (!failures.isEmpty()) {
      throw new UserException("left out " + failures.size() + " of " + files.size() + " files");
    }
  }

  private DataSetResult evaluate(Path file, DataSetEvaluator evaluator, RunLog log)
      throws IOException {
    long start = System.nanoTime();
    String name = SummaryText.printable(DataSetEvaluator.nameOf(file));
    LabelledRows table = tables.read(file, null);
    table.notes().forEach(note -> log.print("%s: %s", name, SettingFlags.word(note)));
    DataSetResult dataSet =
        evaluator.run(
            file, table, (stage, done, all) -> log.progress().onProgress(name, done, all));
    log.print(
        "%s: %s rows, %s features, %s classes from %s; %s",
        name,
        dataSet.rows(),
        dataSet.features(),
        dataSet.classes(),
        dataSet.labels(),
        since(start));
    return dataSet;
  }

  private List<MethodSetting> compared() {
    if (methods.isEmpty() && spec.commandLine().getParseResult().hasMatchedOption("--methods")) {
      throw new UserException("--methods names no method");
    }
    try {
      return methods.isEmpty()
          ? MethodSetting.PAPER
          : methods.stream().flatMap(word -> parse(word).stream()).distinct().toList();
    } catch (TypeConversionException mistake) {
      throw new UserException("--methods: " + mistake.getMessage(), mistake);
    }
  }

  /** Reads {@code METHOD-RATIO}, or a bare method, which stands for the paper's ratios of it. */
  private static List<MethodSetting> parse(String word) {
    String[] parts = word.strip().split("-", 2);
    SelectionMethod method =
        MethodSetting.methodNamed(parts[0], name -> MethodConverter.unknown(name, "NoR", "NoA"));
    if (parts.length == 1) {
      return MethodSetting.inPaper(method);
    }
    if (method == null || method.has(Trait.SIZES_ITSELF)) {
      throw new TypeConversionException(
          parts[0] + " decides its own size, so '" + word + "' cannot have a ratio");
    }
    if (!parts[1].matches("\\d*\\.?\\d+") || new BigDecimal(parts[1]).signum() == 0) {
      throw new TypeConversionException(
          "'" + word + "' needs a positive ratio after the hyphen, as in " + parts[0] + "-0.25");
    }
    BigDecimal ratio = new BigDecimal(parts[1]);
    if (!method.has(Trait.STOPS_EARLY) && ratio.compareTo(BigDecimal.ONE) > 0) {
      throw new TypeConversionException(
          "'%s' asks for more rows than there are; only %s go above 1"
              .formatted(word, MethodConverter.namesWith(Trait.STOPS_EARLY, "and")));
    }
    return List.of(new MethodSetting(method, ratio));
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
    return provenance()
        .with("Folds", folds + ", stratified, from seed " + seed)
        .with("Rescaling", validation.rescaling())
        .with("Votes", BallotOption.describe(validation.ballots()))
        .with("Back end", validation.backend().description())
        .with("SVM", "LIBSVM, linear, C = 1, one against one, features scaled to [0, 1]")
        .with("3-NN", "Euclidean distance; a tied vote goes to the nearest neighbour")
        .with("Time", since(start));
  }

  private static String explain(Path file, Throwable failure) {
    String message =
        failure instanceof OutOfMemoryError
            ? "out of memory; raise the heap with CAUCUS_JAVA_OPTS=-Xmx..."
            : failure instanceof UserException mistake
                ? SettingFlags.word(mistake.reason())
                : String.valueOf(failure.getMessage());
    if (message.equals(file.toString())) {
      message = Files.exists(file) ? "cannot be read" : "no such file";
    }
    return (message.contains(file.toString()) ? message : file + ": " + message)
        .replaceAll("\\R", " ");
  }

  private static String since(long start) {
    return fixed((System.nanoTime() - start) / 1e9, 1) + " s";
  }
}
