package dev.caucus.demo.coreset;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.demo.nn.Torch;
import dev.caucus.demo.nn.model.BenchmarkModel;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.report.Page;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Trains a fresh network for each trial that the folder does not have yet. */
public final class CoresetExperiment {
  private static final Duration SAVE_INTERVAL = Duration.ofMinutes(1);

  private record PendingTrial(SubsetSpec spec, BenchmarkModel network, int run) {}

  private final CoresetSettings settings;
  private final RunFolder folder;
  private final RunLog log;
  private final Trainer trainer;
  private final TrialLog trialLog;
  private final SubsetStore subsets;

  public CoresetExperiment(CoresetSettings settings, RunFolder folder, RunLog log)
      throws IOException {
    this.settings = settings;
    this.folder = folder;
    this.log = log;
    trainer = new Trainer(settings.data(), settings.precision(), settings.seed(), SAVE_INTERVAL);
    trialLog = new TrialLog(folder);
    subsets = new SubsetStore(settings, trainer, folder, trialLog, log);
  }

  /**
   * Goes run by run, so that whenever it stops the methods have about as many runs each.
   *
   * @return all the folder's results, whichever call asked for them
   */
  public List<TrialSummary> run(List<SubsetSpec> specs, Set<BenchmarkModel> networks, int runs)
      throws IOException {
    List<PendingTrial> missing = new ArrayList<>();
    for (BenchmarkModel network : networks) {
      for (int run = 1; run <= runs; run++) {
        for (SubsetSpec spec : specs) {
          if (!trialLog.has(spec, network, run)) {
            missing.add(new PendingTrial(spec, network, run));
          }
        }
      }
    }
    int asked = networks.size() * runs * specs.size();
    log.print("Networks: %d to train, %d already done", missing.size(), asked - missing.size());
    for (int i = 0; i < missing.size(); i++) {
      PendingTrial trial = missing.get(i);
      train(trial.spec(), trial.network(), trial.run(), (i + 1) + " of " + missing.size());
    }
    trialLog.writeResults();
    return TrialSummary.of(trialLog.trials());
  }

  private void train(SubsetSpec spec, BenchmarkModel network, int run, String count)
      throws IOException {
    String name = "%s-%s-%s-run%s".formatted(network, spec.name(), spec.size(), run);
    Path checkpoint = folder.resolve(name + ".checkpoint");
    SubsetStore.LoadedSubset selected = subsets.get(spec, run);
    TrainingProgress progress = new TrainingProgress(name, log);
    Trainer.TestScore score =
        trainer.trainClassifier(
            network, selected.images(), run, settings.epochs(), checkpoint, progress);
    trialLog.add(
        new TrialResult(selected.subset(), network, run, score.accuracy(), score.seconds()));
    Files.deleteIfExists(checkpoint);
    log.print("%s: %.2f%% in %.1f s (%s)", name, score.accuracy(), score.seconds(), count);
  }

  public Page report(Provenance provenance) throws IOException {
    trialLog
        .extractor()
        .map(
            score ->
                "ResNet50, %s%% accurate, trained and run in %s s"
                    .formatted(fixed(score.accuracy(), 2), fixed(score.seconds(), 0)))
        .ifPresent(extractor -> provenance.with("Extractor", extractor));
    provenance
        .with("Distances", settings.backend().description())
        .with("Engine", Torch.description());
    return new CoresetReport(settings.data(), TrialSummary.of(trialLog.trials()))
        .page(subsets)
        .provenance(provenance);
  }
}
