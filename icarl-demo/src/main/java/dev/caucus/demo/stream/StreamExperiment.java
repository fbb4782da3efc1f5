package dev.caucus.demo.stream;

import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalResults;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.run.RunLog;
import dev.caucus.report.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes one pass over the data with each policy and each seed. */
public record StreamExperiment(IncrementalSettings settings) {
  /** How the network is trained, in words. */
  public static final String RECIPE = ErAceLearner.DESCRIPTION;

  private static final List<String> POLICIES =
      Stream.of(NamedPolicy.values()).map(NamedPolicy::id).toList();

  /** Adds these policies' runs to a folder, and reports on all that it holds. */
  public IncrementalReport run(Set<NamedPolicy> policies, Path folder, RunLog log)
      throws IOException {
    log.print("%s, in %s", Torch.description(), settings.precision());
    for (int seed : settings.seeds()) {
      for (NamedPolicy policy : policies) {
        RunFiles files = new RunFiles(folder, policy.id(), seed);
        try (StreamRun run = new StreamRun(settings, policy, files, log)) {
          run.finish(POLICIES);
        }
      }
    }
    IncrementalResults results = IncrementalResults.in(folder, POLICIES);
    List<ClassResults> byClass =
        results.runs().stream().map(run -> ClassResults.of(run, settings)).toList();
    ClassResults.writeCsv(byClass, folder.resolve("classes.csv"));
    byClass.stream().map(ClassResults::summary).forEach(log.lines());
    Consumer<Page> classes =
        page -> {
          page.section("Classes");
          byClass.forEach(each -> page.details(each.summary(), inner -> inner.table(each.table())));
        };
    return new IncrementalReport(
        "One pass", settings, false, results, NamedPolicy::titleOf, classes);
  }
}
