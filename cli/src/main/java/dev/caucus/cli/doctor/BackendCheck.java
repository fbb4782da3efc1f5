package dev.caucus.cli.doctor;

import dev.caucus.core.Ballots;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.gpu.OpenClException;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Times a back end on noisy clusters, and compares a sample of its ballots with the definition. */
final class BackendCheck {
  private static final int ROWS = 8192;
  private static final int FEATURES = 1024;
  private static final int CLASSES = 64;
  private static final int CHECKED = 128;
  private static final int MOST_RUNS = 3;
  private static final double ENOUGH_SECONDS = 4;

  record Verdict(boolean exact, String text) {}

  private final Points points = clusters();
  private final int[][] expected =
      IntStream.range(0, CHECKED)
          .parallel()
          .mapToObj(i -> localSet(voter(i)))
          .toArray(int[][]::new);

  Verdict run(DistanceBackend backend) {
    try {
      return measure(backend);
    } catch (OpenClException failure) {
      return new Verdict(false, "FAILED: " + failure.getMessage());
    }
  }

  /** The speed counts two operations for each feature of each pair, over the whole computation. */
  private Verdict measure(DistanceBackend backend) {
    double fastest = Double.POSITIVE_INFINITY;
    double spent = 0;
    long wrong = 0;
    for (int run = 0; run < MOST_RUNS && (run < 2 || spent < ENOUGH_SECONDS); run++) {
      long start = System.nanoTime();
      Ballots ballots = Election.builder(points).backend(backend).pruning(false).build().ballots();
      double seconds = (System.nanoTime() - start) / 1e9;
      fastest = Math.min(fastest, seconds);
      spent += seconds;
      wrong =
          Math.max(
              wrong,
              IntStream.range(0, CHECKED)
                  .filter(i -> !Arrays.equals(ballots.approvedBy(voter(i)), expected[i]))
                  .count());
    }
    String verdict = wrong == 0 ? "exact" : wrong + " of " + CHECKED + " neighbour lists WRONG";
    double gigaflops = ROWS * (ROWS - 1.0) * FEATURES / fastest / 1e9;
    return new Verdict(
        wrong == 0, String.format(Locale.ROOT, "%s, %.0f GFLOP/s", verdict, gigaflops));
  }

  private static int voter(int index) {
    return index * (ROWS / CHECKED - 1);
  }

  private int[] localSet(int voter) {
    double[] distances =
        IntStream.range(0, ROWS).mapToDouble(row -> points.squaredDistance(voter, row)).toArray();
    double radius =
        IntStream.range(0, ROWS)
            .filter(row -> points.label(row) != points.label(voter))
            .mapToDouble(row -> distances[row])
            .min()
            .orElseThrow();
    return IntStream.range(0, ROWS)
        .filter(row -> row != voter && distances[row] < radius)
        .toArray();
  }

  private static Points clusters() {
    SplittableRandom random = new SplittableRandom(1);
    float[][] centres = new float[CLASSES][FEATURES];
    float[][] rows = new float[ROWS][FEATURES];
    for (int row = 0; row < ROWS; row++) {
      for (int k = 0; k < FEATURES; k++) {
        if (row < CLASSES) {
          centres[row][k] = random.nextFloat(0.3f);
        }
        rows[row][k] = centres[row % CLASSES][k] + random.nextFloat();
      }
    }
    return Points.of(rows, IntStream.range(0, ROWS).map(row -> row % CLASSES).toArray());
  }
}
