package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The guarantees of the rules, against brute force. */
class AxiomsTest {
  private static final int TRIALS = 1500;

  private final Random random = new Random(11);

  @Test
  void sejrAndEqualSharesProvideEjrAndS2ejrProvidesTwoEjr() {
    int s2ejrFailedFullEjr = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      BruteForce truth = BruteForce.random(random);
      Election election = Election.of(truth.ballots());
      int t = 1 + random.nextInt(3 * truth.masks().length);
      for (Selector rule : List.of(Selectors.sejr(), Selectors.equalShares())) {
        for (Selector variant : List.of(rule, Selectors.largestTarget(rule))) {
          int[] winners = election.elect(variant, t).rows();
          assertThat(winners.length).isBetween(1, t);
          assertThat(truth.ejr(winners, t, t)).as("%s, t = %d, %s", variant, t, truth).isTrue();
          assertThat(truth.ejrPlus(winners, t)).isTrue();
        }
      }
      int[] winners = election.elect(Selectors.s2ejr(), t).rows();
      assertThat(winners.length).isBetween(1, t);
      assertThat(truth.ejr(winners, t, 2)).as("t = %d, %s", t, truth).isTrue();
      s2ejrFailedFullEjr += truth.ejr(winners, t, t) ? 0 : 1;
    }
    assertThat(s2ejrFailedFullEjr).isPositive();
  }

  @Test
  void everyPrefixOfSeqPhragmenAndOfPacedProvidesPjr() {
    int herdingFailed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      BruteForce truth = BruteForce.random(random);
      Points points = Terrain.CLUSTERS.points(trial, truth.candidates(), 2, 1 + trial % 2);
      Ties ties = Ties.values()[trial / 2 % 2];
      Election election = Election.builder(points).ballots(truth.ballots()).ties(ties).build();
      for (OrderedSelector rule : List.of(Selectors.seqPhragmen(), Selectors.pacedPhragmen())) {
        int[] order = election.electExactly(rule, truth.candidates()).rows();
        for (int t = 1; t <= order.length; t++) {
          assertThat(truth.pjr(Arrays.copyOf(order, t), t))
              .as("%s, t = %d, %s", rule, t, truth)
              .isTrue();
        }
      }
      herdingFailed += truth.pjr(election.elect(Selectors.herding(), 2).rows(), 2) ? 0 : 1;
    }
    assertThat(herdingFailed).isPositive();
  }

  @Test
  void theAuditAgreesWithBruteForceAndItsWitnessHolds() {
    int failures = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      BruteForce truth = BruteForce.random(random);
      int[] winners =
          IntStream.range(0, truth.candidates()).filter(c -> random.nextBoolean()).toArray();
      int won = IntStream.of(winners).map(c -> 1 << c).sum();
      int t = random.nextInt(12);
      Audit audit = Audit.of(truth.ballots(), winners, t);
      assertThat(audit.satisfiesEjrPlus()).isEqualTo(truth.ejrPlus(winners, t));
      assertThat(audit.represented())
          .isEqualTo(IntStream.of(truth.masks()).filter(mask -> (mask & won) != 0).count());
      assertThat(audit.emptyBallots())
          .isEqualTo(IntStream.of(truth.masks()).filter(mask -> mask == 0).count());
      if (audit.witness().isPresent()) {
        failures++;
        Audit.Witness witness = audit.witness().get();
        assertThat(winners).doesNotContain(witness.candidate());
        assertThat(witness.voters().size() * t)
            .isGreaterThanOrEqualTo(witness.demand() * audit.voters());
        for (int voter : witness.voters()) {
          assertThat(truth.lists()[voter]).contains(witness.candidate());
          assertThat(Integer.bitCount(truth.masks()[voter] & won)).isLessThan(witness.demand());
        }
      }
    }
    assertThat(failures).isBetween(TRIALS / 10, TRIALS * 9 / 10);
  }

  @Test
  void anAuditOfWinnersAloneIsConclusiveJustWhenNoLoserCouldBreakEjrPlus() {
    int conclusive = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      BruteForce known = BruteForce.random(random);
      int t = known.candidates();
      // The worst that can have been forgotten is a loser of whom everybody approved.
      BruteForce worst =
          new BruteForce(t + 1, IntStream.of(known.masks()).map(mask -> mask | 1 << t).toArray());
      Audit audit = Audit.ofWinners(known.ballots());
      assertThat(audit.isConclusive())
          .isEqualTo(audit.satisfiesEjrPlus())
          .isEqualTo(worst.ejrPlus(IntStream.range(0, t).toArray(), t));
      conclusive += audit.isConclusive() ? 1 : 0;
    }
    assertThat(conclusive).isPositive().isLessThan(TRIALS);
  }

  @Test
  void theAuditRejectsACommitteeThatShutsOutAThirdOfTheVoters() {
    Ballots ballots =
        Ballots.of(4, new int[][] {{0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {3}, {3}});
    Audit audit = Audit.of(ballots, new int[] {0, 1, 2}, 3);
    assertThat(audit.witness()).contains(new Audit.Witness(3, 1, List.of(4, 5)));
    assertThat(audit.representedShare()).isEqualTo(4 / 6.0);
    assertThat(Audit.of(ballots, new int[] {0, 1, 3}, 3).satisfiesEjrPlus()).isTrue();
  }

  /** The paper's Theorem 1. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 5})
  void theWinnersClassifyEveryVoterWithALongEnoughBallot(int k) {
    int majority = (k + 1) / 2;
    List<Selector> rules =
        k <= 3
            ? List.of(Selectors.sejr(), Selectors.equalShares(), Selectors.s2ejr())
            : List.of(Selectors.sejr(), Selectors.equalShares());
    int checked = 0;
    for (int trial = 0; trial < 20; trial++) {
      Points points = (trial % 2 == 0 ? Terrain.CLUSTERS : Terrain.LATTICE).points(trial, 90, 4, 3);
      int[][] ballots = NaiveBallots.of(points, true, Integer.MAX_VALUE);
      Election election = Election.of(points);
      for (Selector rule : rules) {
        int[] kept = election.elect(rule, majority * points.size()).rows();
        for (int voter = 0; voter < points.size(); voter++) {
          if (ballots[voter].length >= majority) {
            assertThat(friendsAmongNearest(points, kept, voter, k))
                .isGreaterThanOrEqualTo(majority);
            checked++;
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  /** Ties go to the enemy. */
  private static long friendsAmongNearest(Points points, int[] kept, int voter, int k) {
    return IntStream.of(kept)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(
                    row -> NaiveBallots.distance(points.features(voter), points.features(row)))
                .thenComparing(row -> points.label(row) == points.label(voter)))
        .limit(k)
        .filter(row -> points.label(row) == points.label(voter))
        .count();
  }
}
