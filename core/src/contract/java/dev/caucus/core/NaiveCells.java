package dev.caucus.core;

import static java.util.stream.Collectors.groupingBy;

import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Approximate ballots straight from their definition. It shares no code with the real ones. */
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
    int count = Math.max(1, Math.min(rows.length / 8, (int) (2 * Math.sqrt(rows.length))));
    float[][] training =
        new SplittableRandom(
                new SplittableRandom(new SplittableRandom(settings.seed()).nextLong()).nextLong())
            .ints(0, rows.length)
            .distinct()
            .limit(Math.min(32 * count, rows.length))
            .mapToObj(i -> points.features(rows[i]))
            .toArray(float[][]::new);
    UnaryOperator<float[]> grid = grid(Arrays.copyOf(training, Math.min(4096, training.length)));
    float[][] centroids = kMeans(Stream.of(training).map(grid).toList(), count);
    Map<Integer, List<Integer>> probes = new HashMap<>();
    for (int row : rows) {
      List<Integer> cells = byDistance(grid.apply(points.features(row)), centroids);
      probes.put(row, cells.subList(0, Math.min(settings.probes(), count)));
    }
    BiPredicate<Integer, Integer> scans = (a, b) -> probes.get(a).contains(probes.get(b).get(0));
    return (a, b) -> scans.test(a, b) || scans.test(b, a);
  }

  /** Centres rows, and rounds them at a scale where 1.5 times the usual length is about 2,048. */
  private static UnaryOperator<float[]> grid(float[][] sample) {
    int width = sample[0].length;
    double[] mean = new double[width];
    Arrays.setAll(
        mean,
        k -> Stream.of(sample).mapToDouble(row -> row[k]).reduce(0, Double::sum) / sample.length);
    ToDoubleFunction<float[]> length =
        row ->
            Math.sqrt(
                IntStream.range(0, width)
                    .mapToDouble(k -> (row[k] - mean[k]) * (row[k] - mean[k]))
                    .reduce(0, Double::sum));
    double usual =
        Stream.of(sample).mapToDouble(length).sorted().toArray()[(int) (0.9 * (sample.length - 1))];
    double longest = 2048 - Math.sqrt(width);
    double scale = usual == 0 ? 1 : longest / (1.5 * usual);
    return row -> {
      double factor = Math.min(scale, longest / length.applyAsDouble(row));
      return rounded(width, k -> (row[k] - mean[k]) * factor);
    };
  }

  /** Five rounds of Lloyd's algorithm from the first rows, with rounded means. */
  private static float[][] kMeans(List<float[]> rows, int count) {
    float[][] centroids = rows.subList(0, count).toArray(float[][]::new);
    for (int round = 0; round < 5; round++) {
      rows.stream()
          .collect(groupingBy(row -> byDistance(row, centroids).get(0)))
          .forEach(
              (cell, own) ->
                  centroids[cell] =
                      rounded(
                          own.get(0).length,
                          k -> own.stream().mapToDouble(row -> row[k]).sum() / own.size()));
    }
    return centroids;
  }

  private static List<Integer> byDistance(float[] row, float[][] centroids) {
    double[] distances =
        Stream.of(centroids).mapToDouble(each -> NaiveBallots.distance(row, each)).toArray();
    return IntStream.range(0, centroids.length)
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> distances[cell]))
        .toList();
  }

  private static float[] rounded(int width, IntToDoubleFunction value) {
    float[] row = new float[width];
    for (int k = 0; k < width; k++) {
      row[k] = (float) Math.rint(value.applyAsDouble(k));
    }
    return row;
  }
}
