package dev.caucus.demo.evaluate;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.internal.Workers;
import dev.caucus.data.table.Rescaling;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Scores settings by stratified cross-validation. Encoding, scaling, selection and training see the
 * training folds alone.
 *
 * <p>Folds run in parallel, and share out any cores that are left. A fold holds one election, so
 * its ballots are computed once, and settings that keep the same rows share an SVM.
 */
public record CrossValidation(
    int folds, long seed, Rescaling rescaling, BallotKind ballots, DistanceBackend backend) {

  Map<MethodSetting, FoldScores> run(
      RawRows data, List<MethodSetting> settings, ProgressListener listener) {
    StratifiedFolds split = new StratifiedFolds(data.labels(), folds, seed);
    int cores = Runtime.getRuntime().availableProcessors();
    Workers withinFold = new Workers(Math.max(1, cores / folds), listener);
    LongConsumer progress = withinFold.stage("Training", (long) folds * settings.size());
    long[] seeds = new SplittableRandom(seed).longs(folds).toArray();
    FoldScores.Fold[][] counts = new FoldScores.Fold[folds][];
    new Workers(cores, listener)
        .forEach(
            folds,
            fold -> {
              RawRows training = data.subset(split.training(fold));
              UnaryOperator<float[]> encoder = training.fit(rescaling);
              Election election =
                  election(training.encode(encoder), seeds[fold], withinFold.threads());
              Points test = data.subset(split.test(fold)).encode(encoder);
              counts[fold] = score(election, test, settings, withinFold, progress);
            });
    Map<MethodSetting, FoldScores> scores = new LinkedHashMap<>();
    for (int i = 0; i < settings.size(); i++) {
      int index = i;
      scores.put(
          settings.get(i), new FoldScores(Arrays.stream(counts).map(f -> f[index]).toList()));
    }
    return scores;
  }

  /** An election among all rows, with nothing held out. It is for pictures, not for scores. */
  Election electionOfAll(RawRows data) {
    Points scaled = data.encode(data.fit(rescaling));
    return election(scaled, seed, Runtime.getRuntime().availableProcessors());
  }

  private Election election(Points points, long electionSeed, int threads) {
    return Election.builder(points)
        .ballotKind(ballots)
        .backend(backend)
        .seed(electionSeed)
        .threads(threads)
        .build();
  }

  private static FoldScores.Fold[] score(
      Election election,
      Points test,
      List<MethodSetting> settings,
      Workers workers,
      LongConsumer done) {
    Points training = election.points();
    // A buffer is equal to another by its contents, which an array is not.
    List<IntBuffer> selections =
        settings.stream().map(setting -> IntBuffer.wrap(setting.select(election))).toList();
    List<IntBuffer> unique = selections.stream().distinct().toList();
    List<int[]> distinct = unique.stream().map(IntBuffer::array).toList();
    done.accept(selections.size() - distinct.size());
    int[] knn = KnnClassifier.countCorrect(training, distinct, test);
    int[] svm = new int[distinct.size()];
    workers.forEach(
        svm.length,
        i -> {
          svm[i] = svmCorrect(training.subset(distinct.get(i)), test);
          done.accept(1);
        });
    return selections.stream()
        .map(unique::indexOf)
        .map(
            i ->
                new FoldScores.Fold(
                    training.size(), distinct.get(i).length, test.size(), svm[i], knn[i]))
        .toArray(FoldScores.Fold[]::new);
  }

  /** A method that keeps no row predicts nothing, and so gets nothing right. */
  private static int svmCorrect(Points kept, Points test) {
    if (kept.size() == 0) {
      return 0;
    }
    int[] predicted = new LinearSvm(kept).predict(test);
    return (int) IntStream.range(0, test.size()).filter(i -> predicted[i] == test.label(i)).count();
  }
}
