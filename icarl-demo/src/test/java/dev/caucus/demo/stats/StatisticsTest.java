package dev.caucus.demo.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void tiedMethodsShareTheirPlaces() {
    Ranks ranks = new Ranks(new double[][] {{0.9, 0.8, 0.8, 0.8}, {0.1, 0.2, 0.3, 0.4}});

    assertThat(IntStream.range(0, 4).mapToDouble(ranks::average).toArray())
        .containsExactly(2.5, 3, 2.5, 2);
    // 12 N / (k (k + 1)) x (sum of squared ranks - k (k + 1)^2 / 4) = 1.2 x (25.5 - 25)
    assertThat(ranks.friedman()).isCloseTo(0.6, within(1e-12));
  }

  @Test
  void bergmannHommelEqualsTheMaximumOverAllPartitions() {
    Random random = new Random(1988);
    int rejected = 0;
    for (int round = 0; round < 700; round++) {
      int k = 2 + round % 7;
      Ranks ranks = randomRanks(random, k);
      double[][] expected = new double[k][k];
      forEachPartition(new int[k], 0, 0, groups -> raise(expected, groups, ranks));

      BergmannHommel test = new BergmannHommel(ranks);

      for (int a = 0; a < k; a++) {
        for (int b = 0; b < a; b++) {
          double p = Math.min(1, expected[a][b]);
          assertThat(test.adjustedP(a, b)).as("round %d", round).isCloseTo(p, within(1e-9 * p));
          int verdict =
              p > 0.05 || !ranks.methodsDiffer()
                  ? 0
                  : (int) Math.signum(ranks.average(b) - ranks.average(a));
          assertThat(test.compare(a, b)).isEqualTo(verdict);
          assertThat(test.compare(b, a)).isEqualTo(-verdict);
          rejected += Math.abs(verdict);
        }
      }
    }
    assertThat(rejected).isGreaterThan(1000);
  }

  @Test
  void dominanceNeedsAGainAndNoLoss() {
    ParetoDominance dominance =
        ParetoDominance.ofValues(new double[] {8, 8, 9, 8}, new double[] {5, 4, 4, 5});

    assertThat(dominance.beats(0, 1)).isTrue();
    assertThat(dominance.beats(2, 1)).isTrue();
    assertThat(dominance.beats(1, 0)).isFalse();
    assertThat(dominance.beats(2, 0)).isFalse();
    assertThat(dominance.beats(0, 3)).isFalse();
  }

  private static double cdf(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  /** Methods come in clusters of like skill, and scores are coarse, so that ranks tie. */
  private static Ranks randomRanks(Random random, int k) {
    double[] skill = random.doubles(k).map(u -> Math.floor(4 * u) + random.nextDouble()).toArray();
    double noise = 3 * random.nextDouble();
    double[][] scores = new double[2 + random.nextInt(60)][];
    Arrays.setAll(
        scores,
        i -> Arrays.stream(skill).map(s -> Math.rint(s + noise * random.nextGaussian())).toArray());
    return new Ranks(scores);
  }

  private static void forEachPartition(int[] groups, int next, int used, Consumer<int[]> visit) {
    if (next == groups.length) {
      visit.accept(groups);
      return;
    }
    for (int group = 0; group <= used; group++) {
      groups[next] = group;
      forEachPartition(groups, next + 1, Math.max(used, group + 1), visit);
    }
  }

  private static void raise(double[][] adjusted, int[] groups, Ranks ranks) {
    int k = groups.length;
    double dataSets = ranks.total(0) / ranks.average(0);
    double error = Math.sqrt(k * (k + 1) / (6 * dataSets));
    int pairs = 0;
    double least = 1;
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < a; b++) {
        if (groups[a] == groups[b]) {
          pairs++;
          least = Math.min(least, 2 * cdf(-Math.abs(ranks.average(a) - ranks.average(b)) / error));
        }
      }
    }
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < a; b++) {
        if (groups[a] == groups[b]) {
          adjusted[a][b] = Math.max(adjusted[a][b], pairs * least);
        }
      }
    }
  }
}
