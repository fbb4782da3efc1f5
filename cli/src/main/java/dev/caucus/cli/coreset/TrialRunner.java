package dev.caucus.cli.coreset;

import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Trains a fresh network for each trial that the folder does not have yet. */
record TrialRunner(
    Trainer trainer,
    int epochs,
    SubsetStore subsets,
    RunFolder folder,
    TrialLog trialLog,
    ProgressPrinter progress) {
  private record PendingTrial(Reduction reduction, BenchmarkModel network, int run) {}

  /** Goes run by run, so that whenever it stops the methods have about as many runs each. */
  void run(List<Reduction> reductions, List<BenchmarkModel> networks, int runs) throws IOException {
    List<PendingTrial> missing = new ArrayList<>();
    for (BenchmarkModel network : networks) {
      for (int run = 1; run <= runs; run++) {
        for (Reduction reduction : reductions) {
          if (!trialLog.has(reduction, network, run)) {
            missing.add(new PendingTrial(reduction, network, run));
          }
        }
      }
    }
    int asked = networks.size() * runs * reductions.size();
    progress.print(
        "Networks: %d to train, %d already done", missing.size(), asked - missing.size());
    for (int i = 0; i < missing.size(); i++) {
      PendingTrial task = missing.get(i);
      String name =
          "%s-%s-%s-run%s"
              .formatted(
                  task.network(), task.reduction().name(), task.reduction().size(), task.run());
      Path checkpoint = folder.resolve(name + ".checkpoint");
      SubsetStore.LoadedSubset selected = subsets.get(task.reduction(), task.run());
      Trainer.TestScore score =
          trainer.trainClassifier(
              task.network(),
              selected.images(),
              task.run(),
              epochs,
              checkpoint,
              progress.listenerFor(name));
      trialLog.add(
          new TrialResult(
              selected.subset(), task.network(), task.run(), score.accuracy(), score.seconds()));
      Files.deleteIfExists(checkpoint);
      progress.print(
          "%s: %.2f%% in %.1f s (%d of %d)",
          name, score.accuracy(), score.seconds(), i + 1, missing.size());
    }
    trialLog.writeResults();
  }
}
