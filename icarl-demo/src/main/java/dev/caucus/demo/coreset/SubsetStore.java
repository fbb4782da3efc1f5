package dev.caucus.demo.coreset;

import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.Selection;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.training.Image;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Selects each subset once, and keeps its rows in {@code selections/}. */
final class SubsetStore {
  /** A subset with its images, class after class in the order of their selection. */
  record LoadedSubset(Subset subset, List<Image> images) {}

  private final CoresetSettings settings;
  private final Trainer trainer;
  private final RunFolder folder;
  private final TrialLog trialLog;
  private final RunLog log;
  private final Map<Optional<BallotKind>, Election> shared = new HashMap<>();
  private final Map<Election, Double> ballotSeconds = new HashMap<>();
  private @Nullable Points points;

  SubsetStore(
      CoresetSettings settings, Trainer trainer, RunFolder folder, TrialLog trialLog, RunLog log) {
    this.settings = settings;
    this.trainer = trainer;
    this.folder = folder;
    this.trialLog = trialLog;
    this.log = log;
  }

  LoadedSubset get(SubsetSpec spec, int run) throws IOException {
    List<Image> train = trainer.data().train();
    SelectionMethod method = spec.method();
    if (method == null) {
      return new LoadedSubset(new Subset(spec, train.size(), 0, 0), train);
    }
    String name = spec.subsetName(run);
    Path file = folder.resolve("selections").resolve(name + ".npy");
    Optional<Subset> known = trialLog.subset(name).filter(ignored -> Files.exists(file));
    Subset subset = known.isPresent() ? known.get() : select(method, spec, run, file);
    int[] rows = NpyArray.open(file).ints();
    if (rows.length != subset.images()
        || Arrays.stream(rows).anyMatch(row -> row < 0 || row >= train.size())) {
      throw new UserException(file + " is damaged; delete it to select again");
    }
    return new LoadedSubset(subset, Arrays.stream(rows).mapToObj(train::get).toList());
  }

  private Subset select(SelectionMethod method, SubsetSpec spec, int run, Path file)
      throws IOException {
    Election election =
        spec.isRandom()
            ? election(settings.ballots(), trainer.seedOf(run))
            : sharedElection(method.ownBallots());
    double seconds = method.has(Trait.NEEDS_BALLOTS) ? timeBallots(election) : 0;
    long start = System.nanoTime();
    Selection selection = election.electPerClass(method.selector(), spec.perClass());
    seconds += (System.nanoTime() - start) / 1e9;
    int[] rows = selection.rows();
    Subset subset = new Subset(spec, rows.length, selection.filledByHerding(), seconds);
    AtomicFiles.write(file, out -> NpyWriter.writeInts(out, rows));
    RunFolder.deletePartialFiles(folder.resolve("selections"));
    trialLog.add(spec.subsetName(run), subset);
    log.print(
        "%s: selected %,d images in %.1f s%s",
        spec.subsetName(run),
        rows.length,
        seconds,
        subset.filledByHerding() == 0
            ? ""
            : ", " + subset.filledByHerding() + " of them filled in by herding");
    return subset;
  }

  private Election sharedElection(Optional<BallotKind> ownBallots) throws IOException {
    Election fresh = election(ownBallots.orElse(settings.ballots()), settings.seed());
    return shared.computeIfAbsent(ownBallots, kind -> fresh);
  }

  private Election election(BallotKind ballots, long seed) throws IOException {
    if (points == null) {
      float[][] features =
          settings.features() != null
              ? settings.features()
              : TrainingFeatures.extract(
                  trainer, settings.extractorEpochs(), folder, trialLog, log);
      points = Points.of(features, TrainingFeatures.labels(settings.data()));
    }
    return Election.builder(points)
        .ballotKind(ballots)
        .backend(settings.backend())
        .progress(log.progress())
        .seed(seed)
        .build();
  }

  /** The ballots are computed once, but each rule would need them if it ran alone. */
  private double timeBallots(Election election) {
    long start = System.nanoTime();
    election.ballots();
    return ballotSeconds.computeIfAbsent(election, first -> (System.nanoTime() - start) / 1e9);
  }
}
