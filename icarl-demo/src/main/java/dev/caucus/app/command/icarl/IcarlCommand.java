package dev.caucus.app.command.icarl;

import dev.caucus.app.command.BackendOption;
import dev.caucus.app.command.BallotOption;
import dev.caucus.app.command.ImageOption;
import dev.caucus.app.command.MethodConverter;
import dev.caucus.app.data.image.ImageData;
import dev.caucus.app.data.image.ImageSources;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.report.Figure;
import dev.caucus.app.report.Provenance;
import dev.caucus.app.run.RunFolder;
import dev.caucus.app.run.UserException;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.SelectionMethod;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code caucus icarl}. */
@Command(
    name = "icarl",
    description =
        "Trains a network on a few classes at a time, while an elected memory keeps it from forgetting.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  caucus icarl",
      "  caucus icarl --data cifar100 --method robust,herding --out runs/cifar"
    })
public final class IcarlCommand implements Callable<Integer> {
  private static final int EXEMPLARS_PER_CLASS = 20;
  private static final int DEFAULT_STEPS = 10;
  private static final int MOST_EPOCHS = 100_000;
  private static final double VALIDATION_SHARE = 0.1;

  @Spec private CommandSpec spec;

  @Option(
      names = "--data",
      paramLabel = "PATH",
      description = ImageOption.HELP + " Default: a bundled sample of Fashion-MNIST.")
  private @Nullable String data;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "The network and its training: quick (default), cpu (larger and longer) or paper (iCaRL's ResNet-32).")
  private Preset preset = Preset.QUICK;

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      converter = MethodConverter.class,
      description =
          "What chooses the exemplars: robust (recommended), paced (default), seqp, sejr, es, herding, random, or another method of 'caucus select'.")
  private List<SelectionMethod> methods = List.of(SelectionMethod.PACED);

  @Option(
      names = "--memory",
      paramLabel = "N",
      description = "The most exemplars in all; 0 for none. Default: 20 times the classes.")
  private @Nullable Integer memory;

  @Option(
      names = "--classes-per-step",
      paramLabel = "N",
      description = "Default: a tenth of the classes, and at least 2.")
  private @Nullable Integer classesPerStep;

  @Option(
      names = "--seed",
      paramLabel = "N",
      split = ",",
      description = "Each method runs once with each seed. Default: 1.")
  private List<Integer> seeds = List.of(1);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for the results. The same folder resumes. Default: one in runs/, named after the settings.")
  private @Nullable Path out;

  @Option(
      names = "--validation",
      description = "Test on a tenth of the training images, and leave the test images unseen.")
  private boolean validation;

  @Option(
      names = "--label-noise",
      paramLabel = "P",
      description =
          "Gives a seeded share P of the training images, such as 0.4, the label of another class of their step. Test labels stay true.")
  private double labelNoise;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description = "Epochs a step, instead of the preset's. The first step keeps its proportion.")
  private @Nullable Integer epochs;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stop after this step. A later run can go on.")
  private int lastStep = Integer.MAX_VALUE;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description = "float32 or bfloat16. Default: bfloat16 if the CPU has instructions for it.")
  private @Nullable Precision precision;

  @Override
  public Integer call() throws IOException {
    PrintWriter log = spec.commandLine().getErr();
    checkRanges();
    IcarlConfig config = prepare(log);
    Map<String, String> settings = settings(config);
    Path folder = out != null ? out : defaultFolder(settings);
    RunFolder claimed = RunFolder.open(folder, "icarl", settings);
    try (claimed) {
      log.println(describe(config.data()));
      log.println(config.engine());
      for (int seed : new LinkedHashSet<>(seeds)) {
        for (SelectionMethod method : new LinkedHashSet<>(methods)) {
          run(config, new RunFiles(folder, method, seed), log);
        }
      }
      report(config, folder, log);
    }
    return 0;
  }

  private void checkRanges() {
    requireAtLeast("--memory", memory, 0);
    requireAtLeast("--classes-per-step", classesPerStep, 1);
    requireAtLeast("--epochs", epochs, 1);
    requireAtLeast("--steps", lastStep, 1);
    seeds.forEach(seed -> requireAtLeast("--seed", seed, 0));
    if (epochs != null && epochs > MOST_EPOCHS) {
      throw new UserException("--epochs must be at most " + MOST_EPOCHS + ", but is " + epochs);
    }
    if (!(labelNoise >= 0 && labelNoise < 1)) {
      throw new UserException(
          "--label-noise must be a share from 0 to below 1, such as 0.4, but is " + labelNoise);
    }
    if (seeds.isEmpty() || methods.isEmpty()) {
      throw new UserException((seeds.isEmpty() ? "--seed" : "--method") + " needs a value");
    }
  }

  private static void requireAtLeast(String option, @Nullable Integer value, int least) {
    if (value != null && value < least) {
      throw new UserException(option + " must be at least " + least + ", but is " + value);
    }
  }

  private IcarlConfig prepare(PrintWriter log) throws IOException {
    DistanceBackend distances = backend.open();
    ImageData whole = data == null ? ImageSources.sample() : ImageOption.open(data, log);
    ImageData images = validation ? whole.holdOut(VALIDATION_SHARE) : whole;
    int classes = images.classes();
    int perStep =
        Objects.requireNonNullElse(classesPerStep, Math.max(2, (classes - 1) / DEFAULT_STEPS + 1));
    if (perStep > classes) {
      throw new UserException(
          "--classes-per-step is %s, but %s has only %s classes"
              .formatted(perStep, images.name(), classes));
    }
    if (perStep == 1 && labelNoise > 0) {
      throw new UserException(
          "--label-noise moves labels within a step, so --classes-per-step must be at least 2");
    }
    int capacity = Objects.requireNonNullElse(memory, EXEMPLARS_PER_CLASS * classes);
    if (capacity > 0 && capacity < classes) {
      log.printf(
          Locale.ROOT,
          "warning: %d exemplars are too few for %d classes; the nearest mean never names a class that has none%n",
          capacity,
          classes);
    }
    ClassSchedule schedule = new ClassSchedule(images, perStep);
    IcarlRecipe recipe = preset.recipe();
    return new IcarlConfig(
        images,
        schedule,
        epochs == null
            ? recipe.forStepsOf(images.train().size() / schedule.steps())
            : recipe.withEpochs(epochs),
        capacity,
        labelNoise,
        ballots.kind(),
        distances,
        precision == null ? Precision.fastest() : precision);
  }

  /** All that the results depend on, but for the method, the seed and rounding. */
  private Map<String, String> settings(IcarlConfig config) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("--validation", validation ? "on" : "off");
    settings.put("--data", "of checksum " + config.data().fingerprint());
    settings.put("--preset", preset.toString());
    settings.put("--memory", Integer.toString(config.memory()));
    settings.put("--classes-per-step", Integer.toString(config.schedule().classesPerStep()));
    settings.put("--epochs", Integer.toString(config.recipe().laterEpochs()));
    settings.put("--ballots", config.ballots().toString());
    settings.put("the recipe", "'" + config.recipe().description() + "'");
    // Left out at 0, so that a folder from before this option keeps its name and resumes.
    if (labelNoise > 0) {
      settings.put("--label-noise", Double.toString(labelNoise));
    }
    return settings;
  }

  private Path defaultFolder(Map<String, String> settings) {
    int hash = settings.toString().hashCode();
    return Path.of("runs", String.format(Locale.ROOT, "icarl-%s-%08x", preset, hash));
  }

  private String describe(ImageData images) {
    return images.description() + (validation ? "; the test images are a validation split" : "");
  }

  private void run(IcarlConfig config, RunFiles files, PrintWriter log) throws IOException {
    int steps = Math.min(lastStep, config.schedule().steps());
    try (IncrementalRun run = new IncrementalRun(config, files, log)) {
      for (int done = run.resume(); done < steps; done++) {
        run.advance();
        IcarlResults.in(files.out()).writeTables(files.out());
      }
    }
  }

  private void report(IcarlConfig config, Path folder, PrintWriter log) throws IOException {
    IcarlResults results = IcarlResults.in(folder);
    results.writeTables(folder);
    results.print(spec.commandLine().getOut(), labelNoise > 0);
    ImageData images = config.data();
    Provenance provenance =
        Provenance.of(spec)
            .with("Data", describe(images) + "; checksum " + images.fingerprint())
            .with("Preset", preset);
    Path page = folder.resolve("report.html");
    new IcarlReport(config, results).page(provenance).writeTo(page);
    Figure.whyNoCharts().ifPresent(reason -> log.println("warning: " + reason));
    log.println("Report: " + page);
  }
}
