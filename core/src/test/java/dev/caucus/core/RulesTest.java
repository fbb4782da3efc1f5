package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void lazyRulesAndTheirCompletionEqualTheNaiveOnesOnSmallElections() {
    Random random = new Random(3);
    for (int trial = 0; trial < 3000; trial++) {
      BruteForce small = BruteForce.random(random);
      compare(Election.of(small.ballots()), small.lists(), 1 + random.nextInt(10));
    }
  }

  @Test
  void andOnLocalSetsFromSparseToUnanimous() {
    for (Terrain terrain :
        List.of(Terrain.CLUSTERS, Terrain.LATTICE, Terrain.LINE, Terrain.NEAR_A_MILLION)) {
      for (int classes = 1; classes <= 3; classes++) {
        Points points = terrain.points(classes, 110, terrain == Terrain.CLUSTERS ? 30 : 3, classes);
        for (int t : new int[] {9, 40}) {
          compare(Election.of(points), NaiveBallots.of(points, true, Integer.MAX_VALUE), t);
        }
      }
    }
  }

  private static void compare(Election election, int[][] ballots, int t) {
    NaiveRules naive = NaiveRules.of(election.ballots().candidates(), ballots);
    Map<Selector, List<Integer>> committees =
        Map.of(
            Selectors.seqPhragmen(), naive.phragmen(List.of(), t),
            Selectors.sejr(), naive.sejr(t, Integer.MAX_VALUE),
            Selectors.s2ejr(), naive.sejr(t, 2),
            Selectors.equalShares(), naive.equalShares(t));
    committees.forEach(
        (rule, expected) -> {
          String name = rule + ", t = " + t + ", " + Arrays.deepToString(ballots);
          if (!expected.isEmpty()) {
            assertThat(list(rule.select(election, t))).as(name).isEqualTo(expected);
          }
          assertThat(list(rule.selectCompleted(election, t)))
              .as(name)
              .isEqualTo(naive.phragmen(expected, t));
        });
  }

  @Test
  void andWhereHalfOfAClassSupportsEachCandidate() {
    Random random = new Random(2);
    int[][] ballots = new int[300][];
    Arrays.setAll(
        ballots, voter -> IntStream.range(0, 200).filter(c -> random.nextBoolean()).toArray());
    compare(Election.of(Ballots.of(200, ballots)), ballots, 60);
  }

  @Test
  void pacedEqualsTheVersionThatCountsEveryWinnerFirst() {
    Random random = new Random(4);
    List<int[][]> elections = new ArrayList<>();
    for (int trial = 0; trial < 2000; trial++) {
      elections.add(BruteForce.random(random).lists());
    }
    for (Terrain terrain : List.of(Terrain.CLUSTERS, Terrain.LATTICE, Terrain.LINE)) {
      for (int dimension : new int[] {3, 12, 30}) {
        elections.add(NaiveBallots.of(terrain.points(dimension, 140, dimension, 2), true, 140));
      }
    }
    // Blocs of 5 and 7 are level only after 12 winners, which decides the very first seat.
    int[][] blocs = new int[12][];
    Arrays.setAll(
        blocs, voter -> (voter < 5 ? IntStream.range(1, 6) : IntStream.range(6, 13)).toArray());
    elections.add(blocs);
    for (int[][] ballots : elections) {
      int candidates = Math.max(9, ballots.length + 1);
      Election election = Election.of(Ballots.of(candidates, ballots));
      assertThat(list(election.elect(Selectors.pacedPhragmen(), candidates).rows()))
          .as(Arrays.deepToString(ballots))
          .isEqualTo(NaiveRules.of(candidates, ballots).paced());
    }
  }

  @Test
  void phragmenOnPartyListsIsDHondt() {
    int[] large = {0, 1, 2, 3};
    int[] small = {4, 5, 6, 7};
    int[][] ballots = {large, large, large, large, large, small, small, small};
    // The quotients are 5, 2.5, 1.67 and 1.25 against 3, 1.5 and 1.
    assertThat(Election.of(Ballots.of(8, ballots)).elect(Selectors.seqPhragmen(), 6).rows())
        .containsExactly(0, 4, 1, 2, 5, 3);
  }

  @Test
  void s2ejrStopsAtTwoWinnersInThePapersExample() {
    Election election = Election.of(Ballots.of(3, new int[][] {{0, 1, 2}}));
    assertThat(election.elect(Selectors.s2ejr(), 3).rows()).containsExactly(0, 1);
    assertThat(election.elect(Selectors.sejr(), Integer.MAX_VALUE).rows()).containsExactly(0, 1, 2);
    assertThat(election.elect(Selectors.equalShares(), Integer.MAX_VALUE).rows())
        .containsExactly(0, 1, 2);
  }

  @Test
  void anEmptyCommitteeBecomesTheMostApprovedCandidate() {
    Election election = Election.of(Ballots.of(3, new int[][] {{0}, {2}, {2}, {1}, {}}));
    for (Selector rule : List.of(Selectors.sejr(), Selectors.s2ejr(), Selectors.equalShares())) {
      assertThat(election.elect(rule, 1).rows()).containsExactly(2);
      assertThat(election.elect(rule, 0).rows()).isEmpty();
    }
  }

  @Test
  void theSearchEndsAtTheLargestTargetThatFits() {
    Random random = new Random(5);
    int raised = 0;
    for (int trial = 0; trial < 400; trial++) {
      BruteForce small = BruteForce.random(random);
      NaiveRules naive = NaiveRules.of(small.candidates(), small.lists());
      int seats = 1 + random.nextInt(3);
      int largest =
          IntStream.rangeClosed(seats, 50)
              .filter(t -> naive.sejr(t, Integer.MAX_VALUE).size() <= seats)
              .max()
              .orElseThrow();
      List<Integer> expected = naive.sejr(largest, Integer.MAX_VALUE);
      raised += expected.size() > naive.sejr(seats, Integer.MAX_VALUE).size() ? 1 : 0;
      int[] found =
          Selectors.largestTarget(Selectors.sejr())
              .selectCompleted(Election.of(small.ballots()), seats);
      // Where every target fits, the order among the same winners depends on where one stops.
      if (largest < 50) {
        assertThat(list(found)).as("%s", small).isEqualTo(naive.phragmen(expected, seats));
      }
    }
    assertThat(raised).isPositive();
  }

  private static List<Integer> list(int[] rows) {
    return IntStream.of(rows).boxed().toList();
  }
}
