package dev.caucus.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.core.Ballots;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What the merged order of a returning class guarantees, by brute force over all groups of voters.
 * Every sample gets a seat, so the stored ballots are complete.
 */
class ReturningClassTest {
  private static final int TRIALS = 400;

  @Test
  void
      eachArrivalKeepsItsGuaranteeForTheSeatsThatItHoldsAndGetsItsShareToWithinOneSeatForEachMerge() {
    for (int trial = 0; trial < TRIALS / 4; trial++) {
      Selector rule = List.of(Selectors.pacedPhragmen(), Selectors.robustPhragmen()).get(trial % 2);
      MergedOrder merged = MergedOrder.of(rule, trial, 3);
      int voters = merged.approved().length;
      for (int t = 1; t <= voters; t++) {
        for (int arrival = 0; arrival < 3; arrival++) {
          int own = merged.votersOf().get(arrival);
          int seats = Integer.bitCount(merged.seatsOf().get(arrival) & prefix(t));
          assertThat((double) seats)
              .isGreaterThan((double) t * Integer.bitCount(own) / voters - (arrival < 2 ? 2 : 1));
          assertThat(merged.providesPjr(own, t, seats, 1 + trial % 2)).isTrue();
        }
      }
    }
  }

  @Test
  void afterOneReturnSeqPhragmenAndRobustKeepTheirGuaranteeForTheWholeClass() {
    assertThat(failures(Selectors.seqPhragmen(), 1)).isZero();
    assertThat(failures(Selectors.robustPhragmen(), 2)).isZero();
  }

  @Test
  void pacedCanLosePjrForTheWholeClass() {
    assertThat(failures(Selectors.pacedPhragmen(), 1)).isPositive();
  }

  private static long failures(Selector rule, int slack) {
    return IntStream.range(0, TRIALS)
        .mapToObj(trial -> MergedOrder.of(rule, trial, 2))
        .filter(
            merged -> {
              int voters = merged.approved().length;
              return !IntStream.rangeClosed(1, voters)
                  .allMatch(t -> merged.providesPjr(prefix(voters), t, t, slack));
            })
        .count();
  }

  private static int prefix(int length) {
    return (1 << length) - 1;
  }

  /** Bit masks: of each voter's approved ranks, and of each arrival's voters and ranks. */
  private record MergedOrder(int[] approved, List<Integer> votersOf, List<Integer> seatsOf) {
    static MergedOrder of(Selector rule, int seed, int arrivals) {
      Random random = new Random(seed * 7919L);
      var memory =
          Toy.builder().perClass(99).normalize(false).selector(rule).seed(seed).threads(1).onHeap();
      List<Integer> votersOf = new ArrayList<>();
      int voters = 0;
      for (int arrival = 0; arrival < arrivals; arrival++) {
        int size = random.nextInt(2, 12 / arrivals + 2);
        List<Sample<float[]>> samples = new ArrayList<>();
        // The enemies come in tens, so that they cut tolerant ballots short too.
        for (int i = 0; i < size + 2; i++) {
          float[] value = {random.nextFloat(), 0, 0, 0, arrival};
          samples.addAll(
              Collections.nCopies(i < size ? 1 : 10, new Sample<>(i < size ? 0 : 1, value)));
        }
        memory.add(samples, Toy.EMBEDDER);
        memory.change().removeClass(1).commit();
        votersOf.add(prefix(size) << voters);
        voters += size;
      }
      Ballots ballots = memory.ballots(0);
      int[] approved = new int[voters];
      Arrays.setAll(
          approved, voter -> IntStream.of(ballots.approvedBy(voter)).map(rank -> 1 << rank).sum());
      List<float[]> order = memory.exemplars(0);
      List<Integer> seatsOf =
          IntStream.range(0, arrivals)
              .mapToObj(
                  a ->
                      IntStream.range(0, order.size())
                          .filter(rank -> order.get(rank)[4] == a)
                          .map(rank -> 1 << rank)
                          .sum())
              .toList();
      return new MergedOrder(approved, votersOf, seatsOf);
    }

    /** Whether the first t ranks provide PJR to an electorate that is owed so many seats in all. */
    boolean providesPjr(int electorate, int t, int seats, int slack) {
      for (int group = electorate; group > 0; group = (group - 1) & electorate) {
        int common = -1;
        int any = 0;
        for (int rest = group; rest > 0; rest &= rest - 1) {
          common &= approved[Integer.numberOfTrailingZeros(rest)];
          any |= approved[Integer.numberOfTrailingZeros(rest)];
        }
        int owed = Integer.bitCount(group) * seats / (slack * Integer.bitCount(electorate));
        if (Integer.bitCount(any & prefix(t)) < Math.min(owed, Integer.bitCount(common))) {
          return false;
        }
      }
      return true;
    }
  }
}
