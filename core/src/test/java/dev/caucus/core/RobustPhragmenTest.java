package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RobustPhragmenTest {
  private static final OrderedSelector ROBUST = Selectors.robustPhragmen();

  @Test
  void everyPrefixProvidesPjrToGroupsOfTwiceTheSize() {
    Random random = new Random(7);
    int plainPjrFailed = 0;
    int herdingFailed = 0;
    for (int trial = 0; trial < 3000; trial++) {
      BruteForce truth = BruteForce.random(random);
      Points points = Terrain.CLUSTERS.points(trial, truth.candidates(), 2, 1 + trial % 2);
      Election election = Election.builder(points).ballots(truth.ballots()).build();
      int[] order = election.electExactly(ROBUST, truth.candidates()).rows();
      int[] herded = election.elect(Selectors.herding(), order.length).rows();
      for (int t = 1; t <= order.length; t++) {
        assertThat(truth.pjr(Arrays.copyOf(order, t), t, 2)).as("t = %d, %s", t, truth).isTrue();
        plainPjrFailed += truth.pjr(Arrays.copyOf(order, t), t) ? 0 : 1;
        herdingFailed += truth.pjr(Arrays.copyOf(herded, t), t, 2) ? 0 : 1;
      }
    }
    assertThat(plainPjrFailed).as("the slack is used").isPositive();
    assertThat(herdingFailed).as("the axiom can fail").isPositive();
  }

  @Test
  void itDeclaresWhatItNeedsAndOtherRulesKeepTheDefaults() {
    Points points = noisy(Terrain.CLUSTERS.points(1, 200, 5, 3), 0.3);
    int[][] ballots = NaiveBallots.withinEnemy(points, 10, 10);
    double[] weights = ROBUST.meanWeights(Election.of(points));
    for (int row = 0; row < weights.length; row++) {
      int candidate = row;
      int lengths =
          Arrays.stream(ballots)
              .filter(ballot -> Arrays.binarySearch(ballot, candidate) >= 0)
              .mapToInt(ballot -> ballot.length)
              .sum();
      assertThat(weights[row]).isEqualTo(Math.min(1, lengths / 20.0));
    }
    assertThat(ROBUST.ownBallots()).contains(BallotKind.tolerant());
    assertThat(ROBUST.slack()).isEqualTo(2);

    Selector plain = Selectors.seqPhragmen();
    assertThat(plain.meanWeights(Election.of(points))).hasSize(200).containsOnly(1);
    assertThat(plain.ownBallots()).isEmpty();
    assertThat(plain.slack()).isEqualTo(1);
    assertThat(List.of(plain.countsBallots(), Selectors.herding().countsBallots()))
        .containsExactly(true, false);
  }

  @Test
  void itEqualsItsDefinitionAndBringsItsOwnBallots() {
    for (int dimension : new int[] {2, 5, 130}) {
      Points points = noisy(Terrain.CLUSTERS.points(dimension, 200, dimension, 3), 0.3);
      int[][] ballots = NaiveBallots.withinEnemy(points, 10, 10);
      for (BallotKind kind : List.of(BallotKind.localSet(), BallotKind.nearestOfClass(1))) {
        assertThat(Election.builder(points).ballotKind(kind).build().elect(ROBUST, 150).rows())
            .isEqualTo(naiveOrder(points, ballots, 150));
      }
    }
  }

  @Test
  void itLeavesOutTheWrongLabelsThatHerdingKeeps() {
    Points truth = Terrain.CLUSTERS.points(1, 1500, 12, 3);
    Election election = Election.of(noisy(truth, 0.3));
    ToDoubleFunction<Selector> purity =
        selector ->
            IntStream.of(election.electPerClass(selector, 50).rows())
                    .filter(row -> election.points().label(row) == truth.label(row))
                    .count()
                / 150.0;
    assertThat(purity.applyAsDouble(ROBUST)).isGreaterThan(0.9);
    assertThat(purity.applyAsDouble(Selectors.herding())).isLessThan(0.8);
  }

  @Test
  void aClassThatNobodyVouchesForStillFillsItsSeats() {
    Points points =
        SelectorsTest.line(
            new int[] {0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0}, -20, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 30);
    assertThat(Election.of(points).ofClass(0).electExactly(ROBUST, 2).rows()).containsExactly(0, 1);
  }

  private static Points noisy(Points points, double share) {
    Random random = new Random(3);
    int[] classes = points.classes();
    int[] labels = new int[points.size()];
    Arrays.setAll(
        labels,
        row -> {
          int own = Arrays.binarySearch(classes, points.label(row));
          int shift = random.nextDouble() < share ? random.nextInt(1, classes.length) : 0;
          return classes[(own + shift) % classes.length];
        });
    return Points.of(
        IntStream.range(0, labels.length).mapToObj(points::features).toArray(float[][]::new),
        labels);
  }

  /** The manual's definition, with everything worked out afresh for every seat. */
  private static int[] naiveOrder(Points points, int[][] ballots, int seats) {
    int[][] supporters = NaiveRules.of(points.size(), ballots).supporters();
    double[] trust = new double[points.size()];
    Arrays.setAll(
        trust,
        c -> Math.min(1, IntStream.of(supporters[c]).map(v -> ballots[v].length).sum() / 20.0));
    double[] loads = new double[points.size()];
    List<Integer> order = new ArrayList<>();
    while (order.size() < seats) {
      double[] levels = new double[points.size()];
      Arrays.setAll(
          levels, c -> order.contains(c) ? Double.POSITIVE_INFINITY : level(supporters[c], loads));
      double least = Arrays.stream(levels).min().orElseThrow();
      if (Double.isInfinite(least)) {
        break;
      }
      int cheapest =
          IntStream.range(0, levels.length)
              .filter(c -> levels[c] <= least * (1 + 1e-12))
              .min()
              .orElseThrow();
      int[] classmates = points.rowsOf(points.label(cheapest));
      int winner =
          IntStream.of(classmates)
              .filter(c -> levels[c] <= 2 * least * (1 + 1e-12))
              .boxed()
              .min(
                  Comparator.<Integer>comparingDouble(c -> -trust[c])
                      .thenComparingDouble(c -> missOfMean(points, classmates, trust, order, c)))
              .orElseThrow();
      IntStream.of(supporters[winner]).forEach(v -> loads[v] = Math.max(loads[v], levels[winner]));
      order.add(winner);
    }
    return order.stream().mapToInt(row -> row).toArray();
  }

  /** The least level that the k least loaded supporters reach with one more unit, over all k. */
  private static double level(int[] supporters, double[] loads) {
    double[] sorted = IntStream.of(supporters).mapToDouble(v -> loads[v]).sorted().toArray();
    return IntStream.rangeClosed(1, sorted.length)
        .mapToDouble(k -> (1 + Arrays.stream(sorted, 0, k).sum()) / k)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double missOfMean(
      Points points, int[] classmates, double[] trust, List<Integer> order, int next) {
    int[] chosen =
        IntStream.of(classmates).filter(row -> row == next || order.contains(row)).toArray();
    double total = IntStream.of(classmates).mapToDouble(row -> trust[row]).sum();
    double miss = 0;
    for (int k = 0; k < points.dimension(); k++) {
      double difference = 0;
      for (int row : classmates) {
        difference += trust[row] * points.features(row)[k] / total;
      }
      for (int row : chosen) {
        difference -= (double) points.features(row)[k] / chosen.length;
      }
      miss += difference * difference;
    }
    return miss;
  }
}
