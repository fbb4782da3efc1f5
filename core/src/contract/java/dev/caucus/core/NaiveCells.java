package dev.caucus.core;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.ivf.IvfIndex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Approximate ballots straight from their definition, given only each row's probes. */
public final class NaiveCells {
  private NaiveCells() {}

  public static int[][] ballots(Points points, Neighbourhood kind, IvfSettings settings) {
    BiPredicate<Integer, Integer> meetAsEnemies =
        meeting(points, IntStream.range(0, points.size()).toArray(), settings);
    int[][] ballots = new int[points.size()][];
    for (int label : points.classes()) {
      int[] own = points.rowsOf(label);
      boolean large = own.length > settings.smallSize();
      BiPredicate<Integer, Integer> meet = large ? meeting(points, own, settings) : (a, b) -> true;
      for (int voter : own) {
        IntToDoubleFunction distance =
            other -> NaiveBallots.distance(points.features(voter), points.features(other));
        double radius =
            IntStream.range(0, points.size())
                .filter(
                    other ->
                        kind.enemyRank() > 0
                            && points.label(other) != label
                            && meetAsEnemies.test(voter, other))
                .mapToDouble(distance)
                .sorted()
                .skip(Math.max(0, kind.enemyRank() - 1))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        ballots[voter] =
            IntStream.of(own)
                .filter(
                    other ->
                        other != voter
                            && meet.test(voter, other)
                            && distance.applyAsDouble(other) < radius)
                .boxed()
                .sorted(Comparator.comparingDouble(distance::applyAsDouble))
                .limit(Math.min(kind.most(), large ? settings.longestBallot() : Integer.MAX_VALUE))
                .mapToInt(row -> row)
                .sorted()
                .toArray();
      }
    }
    return ballots;
  }

  private static BiPredicate<Integer, Integer> meeting(
      Points points, int[] rows, IvfSettings settings) {
    Kernel kernel = CpuBackend.scalar().hostKernel();
    float[][] features = IntStream.of(rows).mapToObj(points::features).toArray(float[][]::new);
    int[] training = IvfIndex.trainingRows(rows.length, settings.seedFor(IvfSettings.Draw.CENTRES));
    IvfIndex cells =
        IvfIndex.train(
            IntStream.of(training).mapToObj(i -> features[i]).toArray(float[][]::new),
            IvfIndex.cellsFor(rows.length),
            kernel,
            Workers.onAllCores());
    int probes = Math.min(settings.probes(), cells.count());
    char[] routes = cells.probe(features, probes, kernel, Workers.onAllCores());
    BiPredicate<Integer, Integer> looks =
        (a, b) ->
            IntStream.range(0, probes)
                .anyMatch(
                    rank ->
                        routes[Arrays.binarySearch(rows, a) * probes + rank]
                            == routes[Arrays.binarySearch(rows, b) * probes]);
    return (a, b) -> looks.test(a, b) || looks.test(b, a);
  }
}
