package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.AccuracyReport;
import dev.caucus.core.internal.ballots.ApproximateBallotSearch;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.distance.CpuBackend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApproximateBallotsTest {
  private static final List<Neighbourhood> KINDS =
      List.of(
          Neighbourhood.LOCAL_SET,
          Neighbourhood.TOLERANT,
          new Neighbourhood(1, 3),
          Neighbourhood.nearestOfClass(5));

  private final List<AccuracyReport> reports = new ArrayList<>();

  private BallotSearch search(IvfSettings settings, CpuBackend backend, int threads) {
    var exact =
        new ExactBallotSearch(
            backend,
            (planner, pairs) -> Optional.empty(),
            new Workers(threads, (stage, done, total) -> {}));
    return new ApproximateBallotSearch(exact, settings, reports::add);
  }

  private Ballots ballots(Points points, Neighbourhood kind, IvfSettings settings) {
    return new Ballots(search(settings, CpuBackend.simd(), 2).profile(points.set(), kind), true);
  }

  @ParameterizedTest
  @EnumSource
  void theyAreTheNaiveOnesOfTheirCellsOnAnyKernelAndThreads(Terrain terrain) {
    // Classes lie on both sides of the size that counts as large.
    Points points = terrain.points(1, 401, 19, 3);
    IvfSettings settings = new IvfSettings(2, 7, 133, 12);
    for (Neighbourhood kind : KINDS) {
      int[][] expected = NaiveCells.ballots(points, kind, settings);
      BackendContract.assertBallots(ballots(points, kind, settings), expected);
      BackendContract.assertBallots(
          new Ballots(search(settings, CpuBackend.scalar(), 5).profile(points.set(), kind), true),
          expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1,1", "2,3,2,1", "47,1,2,3", "101,300,40,2", "1201,5,2,35", "301,5,1,3"})
  void oddShapesAndManyProbesAreNoDifferent(int rows, int features, int classes, int probes) {
    Points points = Terrain.CLUSTERS.points(rows, rows, features, classes);
    IvfSettings settings = new IvfSettings(probes, 1, 20, 6);
    BackendContract.assertBallots(
        ballots(points, Neighbourhood.LOCAL_SET, settings),
        NaiveCells.ballots(points, Neighbourhood.LOCAL_SET, settings));
  }

  @ParameterizedTest
  @EnumSource(names = {"CLUSTERS", "LATTICE", "ONE_SPOT"})
  void withEveryCellProbedTheyAreExact(Terrain terrain) {
    Points points = terrain.points(2, 601, 7, 3);
    IvfSettings settings = new IvfSettings(9999, 1, 200, 999);
    BackendContract.assertBallots(
        ballots(points, Neighbourhood.TOLERANT, settings),
        NaiveBallots.withinEnemy(points, 10, 10));
    assertThat(search(settings, CpuBackend.simd(), 2).nearestEnemies(points.set(), 1))
        .isEqualTo(
            search(new IvfSettings(0, 0), CpuBackend.simd(), 2).nearestEnemies(points.set(), 1));
    assertThat(reports).hasSize(2).allMatch(report -> report.check().exact() == 512);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 500})
  void aCheckOfEveryRowCountsTheWrongBallots(int smallSize) {
    Points points = Terrain.CLUSTERS.points(3, 480, 2, 3);
    Ballots found = ballots(points, Neighbourhood.LOCAL_SET, new IvfSettings(1, 1, smallSize, 999));
    int[][] truth = NaiveBallots.of(points, true, Integer.MAX_VALUE);

    long exact =
        IntStream.range(0, 480)
            .filter(row -> Arrays.equals(found.approvedBy(row), truth[row]))
            .count();

    assertThat(reports.get(0).check().exact()).isEqualTo(exact).isBetween(20, 400);
    assertThat(reports.get(0).isPoor()).isTrue();
  }

  @Test
  void noStageIsNamedAsOneThatMeetsEveryPair() {
    Set<String> stages = ConcurrentHashMap.newKeySet();

    Election.builder(Terrain.CLUSTERS.points(4, 500, 6, 3))
        .approximate(2)
        .progress((stage, done, total) -> stages.add(stage))
        .build()
        .ballots();

    assertThat(stages)
        .isNotEmpty()
        .doesNotContain("Finding neighbours", "Finding neighbours in each class");
  }

  @Test
  void theTrialFindsMostEnemiesInFewCellsWhateverTheBackEnd() {
    Points points = Terrain.CLUSTERS.points(4, 12_000, 6, 3);
    Election election = Election.builder(points).approximate().seed(3).build();
    Ballots exact = Election.of(points).ballots();
    Ballots found = election.ballots();
    Ballots scalar =
        Election.builder(points)
            .approximate()
            .seed(3)
            .backend(DistanceBackend.scalar())
            .threads(1)
            .build()
            .ballots();

    double share =
        IntStream.range(0, 12_000)
                .filter(row -> Arrays.equals(found.approvedBy(row), exact.approvedBy(row)))
                .count()
            / 12_000.0;

    BallotAccuracy accuracy = election.accuracy().get(0);
    assertThat(share).isBetween(0.95, 0.999).isCloseTo(accuracy.exactShare(), within(0.03));
    assertThat(accuracy.probes()).isBetween(2, 40);
    assertThat(IntStream.range(0, 12_000))
        .allMatch(row -> Arrays.equals(found.approvedBy(row), scalar.approvedBy(row)));
    assertThat(election.auditByClass(new int[] {0}).values())
        .allMatch(Audit::isOfApproximateBallots);
    assertThat(Audit.of(exact, new int[] {0}, 1).isOfApproximateBallots()).isFalse();
  }

  static Stream<Arguments> hardData() {
    return Stream.of(
        hard("noise", row -> row % 4, (row, random) -> random.nextGaussian()),
        hard(
            "duplicates",
            row -> row % 3,
            (row, random) -> row % 2 == 0 ? 0 : random.nextGaussian()),
        hard(
            "a dominant class",
            row -> row < 12 ? row % 3 : 9,
            (row, random) -> random.nextGaussian()),
        hard(
            "classes far apart",
            row -> row % 2,
            (row, random) -> random.nextGaussian() + row % 2 * 30),
        hard(
            "classes very far apart",
            row -> row % 2,
            (row, random) -> random.nextGaussian() + row % 2 * 1e6));
  }

  private static Arguments hard(
      String name, IntUnaryOperator label, BiFunction<Integer, Random, Double> feature) {
    Random random = new Random(1);
    float[][] rows = new float[2000][24];
    for (int at = 0; at < 2000 * 24; at++) {
      rows[at / 24][at % 24] = feature.apply(at / 24, random).floatValue();
    }
    return Arguments.of(name, Points.of(rows, IntStream.range(0, 2000).map(label).toArray()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardData")
  void hardDataCostsTimeAndNotAccuracy(String name, Points points) {
    Ballots found = ballots(points, Neighbourhood.LOCAL_SET, new IvfSettings(0, 1, 100, 8));
    int[][] truth = NaiveBallots.of(points, true, 8);

    long wanted = Stream.of(truth).mapToLong(ballot -> ballot.length).sum();
    long right =
        IntStream.range(0, 2000)
            .mapToLong(
                row ->
                    IntStream.of(found.approvedBy(row))
                        .filter(other -> Arrays.binarySearch(truth[row], other) >= 0)
                        .count())
            .sum();
    assertThat((double) right).isGreaterThan(0.93 * Math.max(wanted, found.approvals()));
    assertThat(reports.get(0).isPoor()).isFalse();
    assertThat(reports.get(0).check().cut())
        .isEqualTo(
            IntStream.range(0, 2000).filter(row -> found.approvedBy(row).length == 8).count());
  }

  @Test
  void aRowThatMeetsNoEnemyInItsCellsStillGetsOne() {
    Points points = (Points) hardData().toList().get(3).get()[1];
    int[][] enemies =
        search(new IvfSettings(1, 1), CpuBackend.simd(), 2).nearestEnemies(points.set(), 1);
    assertThat(enemies)
        .isEqualTo(
            search(new IvfSettings(0, 0), CpuBackend.simd(), 2).nearestEnemies(points.set(), 1));
  }

  @Test
  void classesThatDoNotVoteChangeNoOthersBallot() {
    Points points = Terrain.CLUSTERS.points(3, 503, 6, 4);
    int voting = points.classes()[2];
    Ballots all = Election.builder(points).approximate(2).build().ballots();
    Ballots some = Election.builder(points).approximate(2).votingClasses(voting).build().ballots();
    BackendContract.assertBallots(
        some,
        IntStream.range(0, 503)
            .mapToObj(row -> points.label(row) == voting ? all.approvedBy(row) : new int[0])
            .toArray(int[][]::new));
  }

  @Test
  void fewRowsAreExactUnlessProbesAreGiven() {
    Election election =
        Election.builder(Terrain.CLUSTERS.points(1, 99, 4, 2)).approximate().build();
    assertThat(Audit.of(election.ballots(), new int[0], 1).isOfApproximateBallots()).isFalse();
    assertThat(election.accuracy()).isEmpty();
    assertThatThrownBy(() -> Election.builder(election.points()).approximate(0))
        .hasMessageContaining("at least 1");
  }
}
