package dev.caucus.app.command.coreset;

import dev.caucus.app.cli.RunFolder;
import dev.caucus.app.images.Image;
import dev.caucus.app.images.ImageData;
import dev.caucus.app.nn.Layer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Trains a fresh network for each trial that the folder does not have yet. */
record Experiment(
    Setup setup, int epochs, Subsets subsets, RunFolder folder, Ledger ledger, Progress progress) {
  private record Task(Reduction reduction, Network network, int run) {}

  /** Goes run by run, so that whenever it stops the methods have about as many runs each. */
  void run(List<Reduction> reductions, List<Network> networks, int runs) throws IOException {
    List<Task> missing = new ArrayList<>();
    for (Network network : networks) {
      for (int run = 1; run <= runs; run++) {
        for (Reduction reduction : reductions) {
          if (!ledger.has(reduction, network, run)) {
            missing.add(new Task(reduction, network, run));
          }
        }
      }
    }
    int asked = networks.size() * runs * reductions.size();
    progress.say("Networks: %d to train, %d already done", missing.size(), asked - missing.size());
    for (int i = 0; i < missing.size(); i++) {
      Task task = missing.get(i);
      String name =
          "%s-%s-%s-run%s"
              .formatted(
                  task.network(), task.reduction().name(), task.reduction().size(), task.run());
      Autosave autosave = new Autosave(folder.resolve(name + ".checkpoint"));
      Trial trial = train(task, autosave, progress.following(name));
      ledger.add(trial);
      autosave.delete();
      progress.say(
          "%s: %.2f%% in %.1f s (%d of %d)",
          name, trial.accuracy(), trial.seconds(), i + 1, missing.size());
    }
    ledger.writeResults();
  }

  private Trial train(Task task, Autosave autosave, Training.Listener listener) throws IOException {
    Subsets.Loaded selected = subsets.get(task.reduction(), task.run());
    List<Image> images = selected.images();
    ImageData data = setup.data();
    long seed = setup.seedOf(task.run());
    Recipe recipe = Recipe.ofClassifier(epochs, task.network().slice());
    try (Weights weights = new Weights(setup.precision(), seed)) {
      Layer network = task.network().build(weights, data.shape().channels(), data.classes());
      Feed feed = Feed.plain(images, setup.batches(), weights);
      double seconds =
          new Training(weights, network, images, feed, recipe, seed)
              .run(autosave, listener)
              .seconds();
      double accuracy =
          new Inference(weights, setup.batches(), recipe.slice()).accuracy(network, data.test());
      return new Trial(selected.subset(), task.network(), task.run(), accuracy, seconds);
    }
  }
}
