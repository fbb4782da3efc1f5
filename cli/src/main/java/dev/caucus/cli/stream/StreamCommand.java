package dev.caucus.cli.stream;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.ScenarioOptions;
import dev.caucus.core.DistanceBackend;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalResults;
import dev.caucus.demo.incremental.MethodName;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.incremental.Scenario;
import dev.caucus.demo.nn.Precision;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.report.Page;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code caucus stream}. */
@Command(
    name = "stream",
    description =
        "Learns from one pass over the data in batches of 10, and replays from a memory that the stream feeds.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  caucus stream",
      "  caucus stream --data cifar100 --policy elected,balanced --label-noise 0.4"
    })
public final class StreamCommand implements Callable<Integer> {
  /** One seat for the window, and one beside it. */
  private static final int LEAST_MEMORY = 2;

  private static final List<MethodName> POLICIES =
      Stream.of(Policy.values()).map(Policy::methodName).toList();

  @Spec private CommandSpec spec;
  @Mixin private ScenarioOptions options;

  @Option(
      names = "--policy",
      paramLabel = "P",
      split = ",",
      description = "What chooses the exemplars: elected (default), balanced or reservoir.")
  private List<Policy> policies = List.of(Policy.ELECTED);

  @Option(
      names = "--imbalance",
      paramLabel = "R",
      description =
          "Thins the training images out, so that the largest class is R times the smallest. Default: 1.")
  private double imbalance = 1;

  @Mixin private BackendOption backend;

  @Override
  public Integer call() throws IOException {
    options.check(LEAST_MEMORY);
    if (!(imbalance >= 1 && Double.isFinite(imbalance))) {
      throw new UserException("--imbalance must be a ratio of at least 1, but is " + imbalance);
    }
    if (policies.isEmpty()) {
      throw new UserException("--policy needs a value");
    }
    PrintWriter log = spec.commandLine().getErr();
    DistanceBackend distances = backend.open();
    Scenario scenario = options.open(data -> data.withImbalance(imbalance), log);
    Precision precision = options.precision();
    // The ratio comes first, as another one also changes the data's checksum.
    Map<String, String> settings =
        new LinkedHashMap<>(Map.of("--imbalance", Double.toString(imbalance)));
    settings.putAll(options.dataSettings(scenario));
    settings.putAll(options.sizeSettings(scenario));
    settings.put("the recipe", "'" + OnlineLearner.DESCRIPTION + "'");
    Path folder = options.folder("stream", settings);
    RunFolder claimed = RunFolder.open(folder, "stream", settings);
    try (claimed) {
      log.println(options.describe(scenario));
      log.println(Torch.description() + ", in " + precision);
      for (int seed : options.seeds()) {
        for (Policy policy : new LinkedHashSet<>(policies)) {
          RunFiles files = new RunFiles(folder, policy.methodName(), seed);
          try (StreamRun run = new StreamRun(scenario, policy, files, precision, distances, log)) {
            for (int step = run.resume() + 1; step <= options.lastStep(scenario); step++) {
              run.advance(step);
              IncrementalResults.in(folder, POLICIES).writeTables(folder);
            }
          }
        }
      }
      report(scenario, folder, log);
    }
    return 0;
  }

  private void report(Scenario scenario, Path folder, PrintWriter log) throws IOException {
    IncrementalResults results = IncrementalResults.in(folder, POLICIES);
    List<ClassResults> byClass =
        results.runs().stream().map(run -> ClassResults.of(run, scenario)).toList();
    ClassResults.writeCsv(byClass, folder.resolve("classes.csv"));
    byClass.forEach(each -> log.println(each.summary()));
    Consumer<Page> classes =
        page -> {
          page.section("Classes");
          byClass.forEach(each -> page.details(each.summary(), inner -> inner.table(each.table())));
        };
    Provenance provenance =
        options
            .provenance(spec, scenario)
            .with("Imbalance", imbalance)
            .with("Training", OnlineLearner.DESCRIPTION);
    new IncrementalReport("One pass", scenario, false, results)
        .publish(folder, classes, provenance, spec.commandLine().getOut(), log);
  }
}
