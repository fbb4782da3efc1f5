package dev.caucus.app.command.coreset;

import dev.caucus.app.cli.RunFolder;
import dev.caucus.app.images.Image;
import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.Layer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Trains a fresh network for each trial that the folder does not have yet. */
record TrialRunner(
    Setup setup,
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
      Autosave autosave = new Autosave(folder.resolve(name + ".checkpoint"));
      TrialResult trial = train(task, autosave, progress.listenerFor(name));
      trialLog.add(trial);
      autosave.delete();
      progress.print(
          "%s: %.2f%% in %.1f s (%d of %d)",
          name, trial.accuracy(), trial.seconds(), i + 1, missing.size());
    }
    trialLog.writeResults();
  }

  private TrialResult train(
      PendingTrial task, Autosave autosave, TrainingLoop.BatchListener listener)
      throws IOException {
    SubsetStore.LoadedSubset selected = subsets.get(task.reduction(), task.run());
    List<Image> images = selected.images();
    ImageData data = setup.data();
    long seed = setup.seedOf(task.run());
    Recipe recipe = Recipe.ofClassifier(epochs, task.network().slice());
    try (Parameters parameters = new Parameters(setup.precision(), seed)) {
      Layer network = task.network().build(parameters, data.shape().channels(), data.classes());
      BatchSource source = BatchSource.plain(images, setup.batches(), parameters);
      double seconds =
          new TrainingLoop(parameters, network, images, source, recipe, seed)
              .run(autosave, listener)
              .seconds();
      double accuracy =
          new Inference(parameters, setup.batches(), recipe.slice()).accuracy(network, data.test());
      return new TrialResult(selected.subset(), task.network(), task.run(), accuracy, seconds);
    }
  }
}
