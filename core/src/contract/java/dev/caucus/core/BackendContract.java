package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.ApproximateBallotSearch;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.ballots.Neighbourhood;
import dev.caucus.core.internal.ballots.Profile;
import dev.caucus.core.internal.distance.ForcedPruning;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every back end owes: the naive ballots, bit for bit. */
public abstract class BackendContract {
  // Rows, features and classes. The primes end in the middle of a vector, a panel and a tile.
  private static final int[][] SHAPES = {
    {1, 1, 1}, {2, 3, 2}, {47, 1, 2}, {53, 37, 1}, {97, 263, 3}, {101, 5, 40}, {601, 17, 2}
  };

  protected abstract DistanceBackend backend();

  @ParameterizedTest
  @EnumSource
  void localSetsAreTheNaiveOnes(Terrain terrain) {
    for (int[] shape : SHAPES) {
      Points points = terrain.points(shape[0], shape[0], shape[1], shape[2]);
      int[][] expected = NaiveBallots.of(points, true, Integer.MAX_VALUE);
      assertBallots(Election.builder(points).backend(backend()).build().ballots(), expected);
      assertBallots(alwaysPruned(points, BallotKind.localSet()), expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nearestBallotsAreTheNaiveOnes(Terrain terrain) {
    Points points = terrain.points(5, 211, 19, 3);
    for (int k : new int[] {1, 4, 500}) {
      Election.Builder builder = Election.builder(points).backend(backend());
      assertBallots(
          builder.ballotKind(BallotKind.nearestOfLocalSet(k)).build().ballots(),
          NaiveBallots.of(points, true, k));
      assertBallots(
          builder.ballotKind(BallotKind.nearestOfClass(k)).build().ballots(),
          NaiveBallots.of(points, false, k));
    }
  }

  @ParameterizedTest
  @EnumSource
  void tolerantBallotsAreTheNaiveOnes(Terrain terrain) {
    // In the first, some voters have fewer than 10 enemies.
    for (int[] shape : new int[][] {{21, 3, 2}, {97, 263, 3}, {601, 17, 2}}) {
      Points points = terrain.points(shape[0], shape[0], shape[1], shape[2]);
      int[][] expected = NaiveBallots.withinEnemy(points, 10, 10);
      Election.Builder builder = Election.builder(points).backend(backend());
      assertBallots(builder.ballotKind(BallotKind.tolerant()).build().ballots(), expected);
      assertBallots(alwaysPruned(points, BallotKind.tolerant()), expected);
    }
  }

  @Test
  void manyTilesGiveTheSameOnAnyNumberOfThreads() {
    Points points = Terrain.CLUSTERS.points(1, 1301, 7, 3);
    int[][] expected = NaiveBallots.of(points, true, Integer.MAX_VALUE);
    assertThat(Arrays.stream(expected).mapToInt(ballot -> ballot.length).sum()).isGreaterThan(5000);
    for (int threads : new int[] {1, 2, 5}) {
      assertBallots(
          Election.builder(points).backend(backend()).threads(threads).build().ballots(), expected);
    }
  }

  @Test
  void aFloodOfTiesOverflowsTheBuffersAndStaysExact() {
    Points points = Terrain.ISLANDS.points(2, 701, 3, 2);
    // So many threads that each has the smallest buffer.
    Ballots ballots = Election.builder(points).backend(backend()).threads(1024).build().ballots();
    assertBallots(ballots, NaiveBallots.of(points, true, Integer.MAX_VALUE));
    assertBallots(
        Election.builder(points)
            .backend(backend())
            .threads(1024)
            .ballotKind(BallotKind.tolerant())
            .build()
            .ballots(),
        NaiveBallots.withinEnemy(points, 10, 10));
  }

  @Test
  void classesThatDoNotVoteAreStillEnemies() {
    Points points = Terrain.CLUSTERS.points(3, 503, 6, 4);
    int[] voting = {points.classes()[1], points.classes()[3]};
    int[][] expected = NaiveBallots.of(points, true, Integer.MAX_VALUE);
    for (int row = 0; row < expected.length; row++) {
      expected[row] =
          Arrays.binarySearch(voting, points.label(row)) < 0 ? new int[0] : expected[row];
    }
    assertBallots(
        Election.builder(points).backend(backend()).votingClasses(voting).build().ballots(),
        expected);
  }

  @ParameterizedTest
  @EnumSource
  void addedEnemiesEndTheBallotsOfOtherClassesAndAreNothingToTheirOwn(Terrain terrain) {
    Points all = terrain.points(6, 403, 6, 3);
    Points voters = all.subset(IntStream.range(0, 150).toArray());
    Points enemies = all.subset(IntStream.range(150, all.size()).toArray());
    for (int rank : new int[] {1, 10}) {
      int[][] expected = new int[voters.size()][];
      for (int label : voters.classes()) {
        IntPredicate present = row -> row < voters.size() || all.label(row) != label;
        Points alone = all.subset(IntStream.range(0, all.size()).filter(present).toArray());
        int[][] ballots = NaiveBallots.withinEnemy(alone, rank, rank == 1 ? all.size() : rank);
        IntStream.of(voters.rowsOf(label)).forEach(row -> expected[row] = ballots[row]);
      }
      Election.Builder builder =
          Election.builder(voters)
              .enemies(enemies)
              .backend(backend())
              .ballotKind(rank == 1 ? BallotKind.localSet() : BallotKind.tolerant());
      assertBallots(builder.build().ballots(), expected);
      // With a probe for every cell, nothing is left to chance.
      assertBallots(builder.approximate(all.size()).build().ballots(), expected);
    }
  }

  @Test
  void approximateBallotsAreTheNaiveOnesOfTheirCells() {
    Points points = Terrain.LATTICE.points(4, 701, 9, 2);
    // One class is large, and one is small.
    IvfSettings settings = new IvfSettings(2, 5, 350, 12);
    var exact =
        new ExactBallotSearch(
            (TileBackend) backend(), (planner, pairs) -> Optional.empty(), Workers.onAllCores());
    Profile found =
        new ApproximateBallotSearch(exact, settings, report -> {})
            .profile(points.set(), Neighbourhood.TOLERANT);

    assertBallots(
        new Ballots(found, true), NaiveCells.ballots(points, Neighbourhood.TOLERANT, settings));
  }

  @Test
  void aReviewOfLabelsIsThatOfThePlainBackEndOnOneThread() {
    Points points = Terrain.CLUSTERS.points(6, 301, 5, 4);
    LabelReview own =
        LabelReview.of(Election.builder(points).backend(backend()).threads(3).build());
    LabelReview plain =
        LabelReview.of(
            Election.builder(points).backend(DistanceBackend.scalar()).threads(1).build());

    assertThat(own.suspects()).isNotEmpty().isEqualTo(plain.suspects());
    assertThat(IntStream.range(0, 301)).allMatch(row -> own.support(row) == plain.support(row));
  }

  private Ballots alwaysPruned(Points points, BallotKind kind) {
    BallotSearch search =
        new ExactBallotSearch(
            (TileBackend) backend(),
            (planner, pairs) -> Optional.of(ForcedPruning.plan(planner)),
            Workers.onAllCores());
    return new Ballots(search.profile(points.set(), kind.neighbourhood()), false);
  }

  protected static void assertBallots(Ballots actual, int[][] expected) {
    Ballots mirrored = Ballots.of(expected.length, expected);
    int[] wrong =
        IntStream.range(0, expected.length)
            .filter(
                row ->
                    !Arrays.equals(actual.approvedBy(row), expected[row])
                        || !Arrays.equals(actual.supportersOf(row), mirrored.supportersOf(row)))
            .toArray();
    assertThat(wrong).as("wrong rows among %d", expected.length).isEmpty();
  }
}
