package dev.caucus.cli.coreset;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.ImageOption;
import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.image.ImageData;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.nn.Precision;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.report.Cell;
import dev.caucus.report.Figure;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code caucus coreset}. */
@Command(
    name = "coreset",
    description = {
      "Compares methods by how well fresh networks learn from the few images of each class that"
          + " they select. The same --out resumes, and takes more sizes, methods, networks and runs."
    },
    footer = {
      "%nExample:",
      "  caucus coreset --data cifar100 --per-class 10,50 --methods seqp,herding,random"
    })
public final class CoresetCommand implements Callable<Integer> {
  private static final int EXTRACTOR_EPOCHS = 5;
  private static final double VALIDATION_SHARE = 0.1;
  private static final Duration SAVE_INTERVAL = Duration.ofMinutes(1);

  @Option(names = "--data", required = true, paramLabel = "PATH", description = ImageOption.HELP)
  private String source = "";

  @Option(
      names = "--per-class",
      required = true,
      split = ",",
      paramLabel = "K",
      description = "How many images of each class to keep.")
  private Set<Integer> sizes = Set.of();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      converter = MethodConverter.class,
      defaultValue = "seqp,sejr,es,herding,kmeans,kcenter,random",
      description = "Any of select's methods. Default: ${DEFAULT-VALUE}.")
  private Set<SelectionMethod> methods = Set.of();

  @Option(
      names = "--networks",
      split = ",",
      paramLabel = "N",
      defaultValue = "mlp",
      description = "Of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private Set<BenchmarkModel> networks = Set.of();

  @Option(names = "--runs", paramLabel = "N", description = "Trainings for each mean. Default: 5.")
  private int runs = 5;

  @Option(names = "--whole", description = "Also train on the whole training set, as a reference.")
  private boolean whole;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("runs", "coreset");

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description = "A .npy file with a row for each training image, in place of the ResNet50's.")
  private @Nullable Path featureFile;

  @Option(
      names = "--extractor-epochs",
      paramLabel = "N",
      description = "Epochs of the ResNet50. Default: " + EXTRACTOR_EPOCHS + ".")
  private @Nullable Integer extractorEpochs;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description = "Epochs of each network. Default: 300.")
  private int epochs = 300;

  @Option(
      names = "--validation",
      description = "Hold out a tenth of the training images, and test on those instead.")
  private boolean validation;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  private long seed = 1;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description = "float32 or bfloat16. Default: bfloat16 on a CPU that has instructions for it.")
  private @Nullable Precision precision;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    validate();
    DistanceBackend distances = backend.open();
    PrintWriter err = spec.commandLine().getErr();
    ImageData all = ImageOption.open(source, err);
    ImageData data = validation ? all.holdOut(VALIDATION_SHARE, err::println) : all;
    float[][] given =
        featureFile == null
            ? null
            : FeatureSource.restrict(
                FeatureSource.read(featureFile, all), all.train(), data.train());
    Trainer trainer =
        new Trainer(data, precision == null ? Precision.fastest() : precision, seed, SAVE_INTERVAL);
    Map<String, String> settings = settings(all, trainer, given);
    try (TerminalProgress meter = new TerminalProgress();
        RunFolder folder = RunFolder.open(out, "coreset", settings)) {
      ProgressPrinter progress = new ProgressPrinter(err, meter);
      progress.print("%s", data.description());
      progress.print("%s, in %s", Torch.description(), trainer.precision());
      warnOfSmallClasses(data, progress);
      TrialLog trialLog = new TrialLog(folder);
      FeatureSource features =
          given == null
              ? FeatureSource.cached(trainer, extractorEpochs(), folder, trialLog, progress)
              : () -> given;
      Function<Points, Election.Builder> elections =
          points ->
              Election.builder(points)
                  .ballotKind(ballots.kind())
                  .backend(distances)
                  .progress(meter::update);
      SubsetStore subsets =
          new SubsetStore(trainer, features, elections, folder, trialLog, progress);
      new TrialRunner(trainer, epochs, subsets, folder, trialLog, progress)
          .run(reductions(), List.copyOf(networks), runs);

      List<TrialSummary> summaries = TrialSummary.of(trialLog.trials());
      print(summaries, spec.commandLine().getOut());
      Path report = folder.resolve("report.html");
      new CoresetReport(data, summaries)
          .page(subsets, provenance(settings, trialLog, distances))
          .writeTo(report);
      Figure.whyNoCharts().ifPresent(reason -> progress.print("%s", reason));
      progress.print("Wrote %s and %s", report, folder.resolve("results.csv"));
    }
    return 0;
  }

  private void validate() {
    if (sizes.isEmpty() || methods.isEmpty() || networks.isEmpty()) {
      throw new UserException("--per-class, --methods and --networks each need at least one value");
    }
    sizes.forEach(size -> requirePositive("--per-class", size));
    requirePositive("--runs", runs);
    requirePositive("--epochs", epochs);
    requirePositive("--extractor-epochs", extractorEpochs());
    if (featureFile != null && extractorEpochs != null) {
      throw new UserException("--features replaces the extractor, so leave out --extractor-epochs");
    }
  }

  private static void requirePositive(String option, int value) {
    if (value < 1) {
      throw new UserException(option + " must be at least 1, not " + value);
    }
  }

  private int extractorEpochs() {
    return extractorEpochs == null ? EXTRACTOR_EPOCHS : extractorEpochs;
  }

  private List<Reduction> reductions() {
    List<Reduction> reductions = new ArrayList<>();
    sizes.forEach(size -> methods.forEach(method -> reductions.add(new Reduction(method, size))));
    if (whole) {
      reductions.add(Reduction.NONE);
    }
    return reductions;
  }

  /** What a result depends on, apart from the columns of its row in results.csv. */
  private Map<String, String> settings(ImageData all, Trainer trainer, float @Nullable [][] given) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("--data", "of checksum " + all.fingerprint());
    settings.put("--validation", validation ? "on" : "off");
    settings.put(
        "--features", given == null ? "none" : "of checksum " + FeatureSource.fingerprint(given));
    settings.put("--extractor-epochs", given == null ? String.valueOf(extractorEpochs()) : "none");
    settings.put("--ballots", ballots.kind().toString());
    settings.put("--epochs", String.valueOf(epochs));
    settings.put("--seed", String.valueOf(seed));
    settings.put("--precision", trainer.precision().toString());
    return settings;
  }

  private void warnOfSmallClasses(ImageData data, ProgressPrinter progress) {
    int[] counts = new int[data.classes()];
    data.train().forEach(image -> counts[image.label()]++);
    for (int size : sizes) {
      long small = Arrays.stream(counts).filter(count -> count < size).count();
      if (small > 0) {
        progress.print(
            "warning: %d of %d classes have fewer than %d training images, and keep them all",
            small, counts.length, size);
      }
    }
  }

  private Provenance provenance(
      Map<String, String> settings, TrialLog trialLog, DistanceBackend distances) {
    Provenance provenance = Provenance.of(spec);
    settings.forEach(provenance::with);
    trialLog
        .extractor()
        .ifPresent(
            score ->
                provenance.with(
                    "Extractor",
                    "ResNet50, %s%% accurate, trained and run in %s s"
                        .formatted(
                            Cell.fixed(score.accuracy(), 2), Cell.fixed(score.seconds(), 0))));
    return provenance
        .with("Distances", distances.description())
        .with("Engine", Torch.description());
  }

  private static void print(List<TrialSummary> summaries, PrintWriter out) {
    String line = "%9s  %-8s  %-8s  %4s  %s%n";
    out.printf(line, "per_class", "network", "method", "runs", "accuracy");
    for (TrialSummary one : summaries) {
      Reduction reduction = one.reduction();
      out.printf(
          line,
          reduction.size(),
          one.network(),
          reduction.name(),
          one.runs().size(),
          one.interval());
    }
  }
}
