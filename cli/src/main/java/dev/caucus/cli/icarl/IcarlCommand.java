package dev.caucus.cli.icarl;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.ScenarioOptions;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalResults;
import dev.caucus.demo.incremental.MethodName;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.incremental.Scenario;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
  private static final int MOST_EPOCHS = 100_000;

  private static final List<MethodName> METHODS =
      Stream.of(SelectionMethod.values()).map(IcarlCommand::nameOf).toList();

  @Spec private CommandSpec spec;
  @Mixin private ScenarioOptions options;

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
      names = "--epochs",
      paramLabel = "N",
      description = "Epochs a step, instead of the preset's. The first step keeps its proportion.")
  private @Nullable Integer epochs;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;

  @Override
  public Integer call() throws IOException {
    PrintWriter log = spec.commandLine().getErr();
    checkRanges();
    IcarlConfig config = prepare(log);
    Map<String, String> settings = settings(config);
    Path folder = options.folder("icarl-" + preset, settings);
    RunFolder claimed = RunFolder.open(folder, "icarl", settings);
    try (claimed) {
      log.println(options.describe(config.scenario()));
      log.println(config.engine());
      for (int seed : options.seeds()) {
        for (SelectionMethod method : new LinkedHashSet<>(methods)) {
          run(config, method, new RunFiles(folder, nameOf(method), seed), log);
        }
      }
      IncrementalResults results = IncrementalResults.in(folder, METHODS);
      Provenance provenance =
          options
              .provenance(spec, config.scenario())
              .with("Preset", preset)
              .with("Training", config.recipe().description())
              .with("Ballots", config.ballots());
      new IncrementalReport("iCaRL", config.scenario(), true, results)
          .publish(folder, page -> {}, provenance, spec.commandLine().getOut(), log);
    }
    return 0;
  }

  private static MethodName nameOf(SelectionMethod method) {
    return new MethodName(method.toString(), method.title());
  }

  private void checkRanges() {
    options.check(0);
    ScenarioOptions.requireAtLeast("--epochs", epochs, 1);
    if (epochs != null && epochs > MOST_EPOCHS) {
      throw new UserException("--epochs must be at most " + MOST_EPOCHS + ", but is " + epochs);
    }
    if (methods.isEmpty()) {
      throw new UserException("--method needs a value");
    }
  }

  private IcarlConfig prepare(PrintWriter log) throws IOException {
    DistanceBackend distances = backend.open();
    Scenario scenario = options.open(data -> data, log);
    IcarlRecipe recipe = preset.recipe();
    return new IcarlConfig(
        scenario,
        epochs == null
            ? recipe.forStepsOf(scenario.data().train().size() / scenario.schedule().steps())
            : recipe.withEpochs(epochs),
        ballots.kind(),
        distances,
        options.precision());
  }

  /** All that the results depend on, but for the method, the seed and rounding. */
  private Map<String, String> settings(IcarlConfig config) {
    // The order is part of a default folder's name.
    Map<String, String> settings = options.dataSettings(config.scenario());
    settings.put("--preset", preset.toString());
    settings.putAll(options.sizeSettings(config.scenario()));
    settings.put("--epochs", Integer.toString(config.recipe().laterEpochs()));
    settings.put("--ballots", config.ballots().toString());
    settings.put("the recipe", "'" + config.recipe().description() + "'");
    return settings;
  }

  private void run(IcarlConfig config, SelectionMethod method, RunFiles files, PrintWriter log)
      throws IOException {
    int steps = options.lastStep(config.scenario());
    try (IcarlRun run = new IcarlRun(config, method, files, log)) {
      for (int done = run.resume(); done < steps; done++) {
        run.advance();
        IncrementalResults.in(files.out(), METHODS).writeTables(files.out());
      }
    }
  }
}
