package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.BallotKind;
import dev.caucus.core.Election;
import dev.caucus.core.LabelEncoding;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import dev.caucus.spark.internal.SparkSelection;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the order and the partitions of the rows, Spark keeps those that the library keeps. */
@EnabledForJreRange(max = JRE.JAVA_21, disabledReason = LocalSpark.NEWER_JDK)
class SameRowsTest {
  /** Features on a lattice tie and repeat. Class sizes fall steeply, down to single rows. */
  private static Points points(
      long seed, int rows, int width, int classes, int lattice, double copies) {
    Random random = new Random(seed);
    float[][] features = new float[rows][width];
    int[] labels = new int[rows];
    for (int row = 0; row < rows; row++) {
      int index = (int) (classes * Math.pow(random.nextDouble(), 9));
      boolean isCopy = random.nextDouble() < copies;
      for (int k = 0; k < Math.min(width, 5) && !isCopy; k++) {
        features[row][k] = random.nextInt(lattice) + (k == index % 5 ? lattice / 3 : 0);
      }
      labels[row] = 7 * index - 10;
    }
    return Points.of(features, labels);
  }

  /** A class's number seeds its election. */
  private static Points numbered(Points points) {
    List<Integer> rows = IntStream.range(0, points.size()).boxed().toList();
    return Points.of(
        rows.stream().map(points::features).toArray(float[][]::new),
        LabelEncoding.of(rows.stream().map(row -> "" + points.label(row)).toList()).labels());
  }

  // With blocks of 1 MB, 700 features make several tasks and chunks of a few rows.
  @ParameterizedTest(name = "{0} on {1}, probes {2}: {3} x {4}")
  @CsvSource({
    "seqp,    local,           -1,   400,   3,  9,  4, 0,   1",
    "robust,  local,           -1,  1500, 700,  4,  5, 0.1, 7",
    "es,      nearest-local:3, -1,   300,   5, 60,  3, 0,  40",
    "paced,   nearest-class:4, -1,   300,   2,  3,  6, 0,   2",
    "sejr,    local,           -1,    50,   2,  1,  4, 0,   3",
    "kmeans,  local,           -1,   200,   4,  5, 99, 0,   4",
    "random,  local,           -1,   200,   1,  5,  2, 0,   2",
    "seqp,    local,            1,   900,   5,  6,  9, 0,  35",
    "robust,  local,            3,  1500, 700,  4,  7, 0.5, 2",
    "s2ejr,   tolerant,       999,   300,   3,  3,  5, 0,   3",
    "seqp,    local,            0, 13000,   5,  2, 40, 0,   4",
    "robust,  local,            0, 11000,   4, 30,  9, 0,   1",
    "seqp,    nearest-class:5,  0, 13000,   3,  2, 30, 0,   3"
  })
  void theRowsAreTheLibrarys(
      String method,
      String ballots,
      int probes,
      int rows,
      int width,
      int classes,
      int lattice,
      double copies,
      int partitions) {
    long seed = rows + partitions;
    Points points = points(seed, rows, width, classes, lattice, copies);
    Election.Builder builder =
        Election.builder(numbered(points)).seed(seed).ballotKind(kindOf(ballots));
    Election election =
        (probes < 0 ? builder : probes == 0 ? builder.approximate() : builder.approximate(probes))
            .build();
    int[] expected =
        election.electPerClass(SelectionMethod.find(method).orElseThrow().selector(), 25).rows();

    SparkSelection selection =
        new CoreSetSelector()
            .setMethod(method)
            .setBallots(ballots)
            .setPerClass(25)
            .setApproximate(probes >= 0)
            .setProbes(Math.max(0, probes))
            .setSeed(seed)
            .setBlockSizeInMB(1)
            .select(LocalSpark.of(points, partitions, seed), false);

    assertThat(LocalSpark.idsOf(selection.kept()))
        .isEqualTo(IntStream.of(expected).mapToObj(LocalSpark::idOf).toList());

    assertThat(election.accuracy()).hasSize(probes < 0 ? 0 : 1);
    // Without enemies, one machine draws the rows to check in class order, and Spark in id order.
    if (!ballots.startsWith("nearest-class")) {
      election
          .accuracy()
          .forEach(
              accuracy -> assertThat(selection.summary()).contains("approximate, " + accuracy));
      // Unless there is a probe for each cell, the data must be such that the index is used.
      assertThat(election.accuracy())
          .allMatch(
              accuracy ->
                  accuracy.toString().contains("found their distance to other classes")
                      == (probes < rows));
    }
  }

  private static BallotKind kindOf(String text) {
    return switch (text) {
      case "local" -> BallotKind.localSet();
      case "tolerant" -> BallotKind.tolerant();
      case "nearest-local:3" -> BallotKind.nearestOfLocalSet(3);
      default -> BallotKind.nearestOfClass(Integer.parseInt(text.substring(text.indexOf(':') + 1)));
    };
  }
}
