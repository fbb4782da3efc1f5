package dev.caucus.cli;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.demo.stream.NamedPolicy;
import dev.caucus.demo.stream.StreamExperiment;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code caucus stream}. */
@Command(
    name = "stream",
    description = {
      "Runs an online continual-learning benchmark, and reports the accuracy.",
      "A network sees the data once, in batches of 10, and replays stored samples (exemplars)."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  caucus stream",
      "  caucus stream --data cifar100 --policy elected,balanced --label-noise 0.4"
    })
final class StreamCommand extends IncrementalCommand {
  /** One seat for the window, and one beside it. */
  private static final int LEAST_MEMORY = 2;

  @Option(
      names = "--policy",
      paramLabel = "P",
      split = ",",
      description =
          "How to choose the exemplars. elected (default) lets samples vote for their"
              + " neighbours, which keeps most wrong labels out. balanced keeps a random sample"
              + " of each class, and reservoir one of the whole stream.")
  private List<NamedPolicy> policies = List.of(NamedPolicy.ELECTED);

  @Option(
      names = "--imbalance",
      paramLabel = "R",
      description =
          "Drop training images, so that the largest class is R times the size of the"
              + " smallest. Default: 1.")
  private double imbalance = 1;

  @Mixin private BackendOption backend;

  @Override
  void run(RunLog log) throws IOException {
    check(LEAST_MEMORY);
    if (!(imbalance >= 1 && Double.isFinite(imbalance))) {
      throw new UserException("--imbalance must be a ratio of at least 1, but is " + imbalance);
    }
    if (policies.isEmpty()) {
      throw new UserException("--policy needs a value");
    }
    IncrementalSettings settings = open(data -> data.withImbalance(imbalance), backend.open(), log);
    // The ratio comes first, as another one also changes the data's checksum.
    Map<String, String> recorded = new LinkedHashMap<>();
    recorded.put("--imbalance", Double.toString(imbalance));
    recordData(settings, recorded);
    recordSizes(settings, recorded);
    recorded.put("the recipe", "'" + StreamExperiment.RECIPE + "'");
    try (RunFolder folder = openFolder("stream", recorded)) {
      log.lines().accept(describe(settings.data()));
      IncrementalReport report =
          new StreamExperiment(settings).run(new LinkedHashSet<>(policies), folder.path(), log);
      Provenance provenance =
          provenance(settings.data())
              .with("Imbalance", imbalance)
              .with("Training", StreamExperiment.RECIPE);
      publish(report, provenance, folder, log);
    }
  }
}
