package dev.caucus.cli;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.SettingFlags;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.ImageData;
import dev.caucus.data.training.ImageSources;
import dev.caucus.demo.coreset.CoresetExperiment;
import dev.caucus.demo.coreset.CoresetSettings;
import dev.caucus.demo.coreset.SubsetSpec;
import dev.caucus.demo.coreset.TrainingFeatures;
import dev.caucus.demo.coreset.TrialSummary;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.run.CifarDownload;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.Precision;
import dev.caucus.report.Figure;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code caucus coreset}. */
@Command(
    name = "coreset",
    description = {
      "Compares selection methods by the accuracy of networks that are trained on"
          + " only the selected images."
    },
    footer = {
      "%nExample:",
      "  caucus coreset --data cifar100 --per-class 10,50 --methods seqp,herding,random"
    })
final class CoresetCommand extends ExperimentCommand {
  private static final int EXTRACTOR_EPOCHS = 5;

  @Option(names = "--data", required = true, paramLabel = "PATH", description = IMAGES_HELP)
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
      description = "The methods to compare: any of 'caucus select'. Default: ${DEFAULT-VALUE}.")
  private Set<SelectionMethod> methods = Set.of();

  @Option(
      names = "--networks",
      split = ",",
      paramLabel = "N",
      defaultValue = "mlp",
      description =
          "The networks to train: any of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private Set<BenchmarkModel> networks = Set.of();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many training runs to average. Default: 5.")
  private int runs = 5;

  @Option(names = "--whole", description = "Also train on the whole training set, as a reference.")
  private boolean whole;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for the results. Name it again to resume, or to add sizes, methods,"
              + " networks and runs. Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("runs", "coreset");

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description =
          "The features to select by: a .npy file with a row for each training image."
              + " Default: those of a ResNet50 that is trained first.")
  private @Nullable Path featureFile;

  @Option(
      names = "--extractor-epochs",
      paramLabel = "N",
      description =
          "Epochs of the ResNet50 that gives the features. Default: " + EXTRACTOR_EPOCHS + ".")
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

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description = "float32 or bfloat16. Default: bfloat16 on a CPU that has instructions for it.")
  private @Nullable Precision precision;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;

  @Override
  void run(RunLog log) throws IOException {
    validate();
    DistanceBackend distances = backend.open();
    ImageData all =
        ImageSources.open(
            CifarDownload.resolve(source, log),
            SettingFlags.wordingFor(log.lines()),
            log.progress());
    ImageData data = validation ? all.holdOut(VALIDATION_SHARE, log.lines()) : all;
    float[][] given = featureFile == null ? null : TrainingFeatures.read(featureFile, all, data);
    Precision type = precision == null ? Precision.fastest() : precision;
    CoresetSettings settings =
        new CoresetSettings(
            data, given, extractorEpochs(), ballots.kind(), distances, epochs, type, seed);
    Map<String, String> recorded = recorded(all, given, type);
    try (RunFolder folder = RunFolder.open(out, "coreset", recorded)) {
      log.lines().accept(data.description());
      log.print("%s, in %s", Torch.description(), type);
      warnOfSmallClasses(data, log);
      CoresetExperiment experiment = new CoresetExperiment(settings, folder, log);
      print(experiment.run(subsets(), networks, runs), out());
      Provenance provenance = provenance();
      recorded.forEach(provenance::with);
      Path report = folder.resolve("report.html");
      experiment.report(provenance).writeTo(report);
      Figure.whyNoCharts().ifPresent(log.lines());
      log.print("Wrote %s and %s", report, folder.resolve("results.csv"));
    }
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

  private List<SubsetSpec> subsets() {
    List<SubsetSpec> subsets = new ArrayList<>();
    sizes.forEach(size -> methods.forEach(method -> subsets.add(new SubsetSpec(method, size))));
    if (whole) {
      subsets.add(SubsetSpec.NONE);
    }
    return subsets;
  }

  /** What a result depends on, apart from the columns of its row in results.csv. */
  private Map<String, String> recorded(ImageData all, float @Nullable [][] given, Precision type) {
    Map<String, String> recorded = new LinkedHashMap<>();
    recorded.put("--data", "of checksum " + all.fingerprint());
    recorded.put("--validation", validation ? "on" : "off");
    recorded.put(
        "--features",
        given == null ? "none" : "of checksum " + TrainingFeatures.fingerprint(given));
    recorded.put("--extractor-epochs", given == null ? String.valueOf(extractorEpochs()) : "none");
    recorded.put("--ballots", ballots.kind().toString());
    recorded.put("--epochs", String.valueOf(epochs));
    recorded.put("--seed", String.valueOf(seed));
    recorded.put("--precision", type.toString());
    return recorded;
  }

  private void warnOfSmallClasses(ImageData data, RunLog log) {
    int[] counts = new int[data.classes()];
    data.train().forEach(image -> counts[image.label()]++);
    for (int size : sizes) {
      long small = Arrays.stream(counts).filter(count -> count < size).count();
      if (small > 0) {
        log.print(
            "warning: %d of %d classes have fewer than %d training images, and keep them all",
            small, counts.length, size);
      }
    }
  }

  private static void print(List<TrialSummary> summaries, PrintWriter out) {
    String line = "%9s  %-8s  %-8s  %4s  %s%n";
    out.printf(line, "per_class", "network", "method", "runs", "accuracy");
    for (TrialSummary one : summaries) {
      SubsetSpec subset = one.spec();
      out.printf(
          line, subset.size(), one.network(), subset.name(), one.runs().size(), one.interval());
    }
  }
}
