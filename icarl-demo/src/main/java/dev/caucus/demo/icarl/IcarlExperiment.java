package dev.caucus.demo.icarl;

import dev.caucus.core.BallotKind;
import dev.caucus.core.SelectionMethod;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalResults;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.demo.run.RunLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Runs iCaRL with each method and each seed.
 *
 * @param dropsSuspects whether an epoch leaves out the new images whose labels look wrong
 */
public record IcarlExperiment(
    IncrementalSettings settings, IcarlRecipe recipe, BallotKind ballots, boolean dropsSuspects) {
  private static final List<String> METHODS =
      Stream.of(SelectionMethod.values()).map(String::valueOf).toList();

  /** Adds these methods' runs to a folder, and reports on all that it holds. */
  public IncrementalReport run(Set<SelectionMethod> methods, Path folder, RunLog log)
      throws IOException {
    log.lines().accept(settings.engine());
    for (int seed : settings.seeds()) {
      for (SelectionMethod method : methods) {
        RunFiles files = new RunFiles(folder, method.toString(), seed);
        try (IcarlRun run = new IcarlRun(this, method, files, log)) {
          run.finish(METHODS);
        }
      }
    }
    IncrementalResults results = IncrementalResults.in(folder, METHODS);
    UnaryOperator<String> titles = name -> SelectionMethod.find(name).orElseThrow().title();
    return new IncrementalReport("iCaRL", settings, true, results, titles, page -> {});
  }
}
