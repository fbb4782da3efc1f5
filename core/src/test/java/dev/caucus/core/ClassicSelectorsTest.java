package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassicSelectorsTest {
  private static final List<Selector> ALL =
      List.of(
          ClassicSelectors.cnn(),
          ClassicSelectors.enn(),
          ClassicSelectors.drop3(),
          ClassicSelectors.icf(),
          ClassicSelectors.lssm(),
          ClassicSelectors.lsbo(),
          ClassicSelectors.ldis(),
          ClassicSelectors.isdsp());

  @Test
  void cnnPassesAgainUntilTheStoreClassifiesEveryRow() {
    // Pass 1 stores 0 and 10. Only then is 6 nearer to a b, so pass 2 stores it.
    assertThat(kept(ClassicSelectors.cnn(), "aaabb", 0, 6, 1, 10, 11)).containsExactly(0, 6, 10);
  }

  @Test
  void ennDropsTheRowThatItsNeighboursOutvote() {
    assertThat(kept(ClassicSelectors.enn(), "aabaabbb", 0, 1, 2, 3, 4, 20, 21, 22))
        .containsExactly(0, 1, 3, 4, 20, 21, 22);
  }

  @Test
  void drop3KeepsWhatTheVoteNeeds() {
    // In the order 0, 1, 15, 2, 13, 4, 12, 11: 0 and 15 go, as three classmates remain. Without 1,
    // both 2 and 4 would be outvoted, and so for every other row.
    assertThat(kept(ClassicSelectors.drop3(), "aaaabbbb", 0, 1, 2, 4, 11, 12, 13, 15))
        .containsExactly(1, 2, 4, 11, 12, 13);
  }

  @Test
  void icfFiltersAgainUntilNothingGoes() {
    // Pass 1: 8 reaches 7 only; 7 reaches 5 and 8; 0 and 5 reach all. Nobody but 5 reaches 0, so
    // 0 goes, and 5 too, which 8 does not reach. Pass 2: 7 and 8 reach each other, and stay.
    assertThat(kept(ClassicSelectors.icf(), "aaaabbb", 0, 5, 7, 8, 11, 12, 13))
        .containsExactly(7, 8, 11, 12, 13);
  }

  @Test
  void lssmDropsTheRowThatHarmsMoreThanItHelps() {
    // 3 and 5 are in their own local sets alone, and the nearest enemies of four rows and of two.
    // 2 is the nearest enemy of 3 only, and in the local sets of 0, 1 and itself.
    assertThat(kept(ClassicSelectors.lssm(), "aaababb", 0, 1, 2, 3, 5, 20, 21))
        .containsExactly(0, 1, 2, 20, 21);
  }

  @Test
  void lsboKeepsTheBorder() {
    // 4 and 7 each harm four rows and help four, so LSSm keeps them. Their local sets are the
    // smallest, and every other local set holds one of them.
    assertThat(kept(ClassicSelectors.lsbo(), "aaaabbbb", -9, 0, 1, 4, 7, 10, 11, 20))
        .containsExactly(4, 7);
  }

  @Test
  void ldisKeepsTheDensestOfEachNeighbourhood() {
    // Sums of distances: 92 85 80 77 76 | 94 97 102 109. Each cluster keeps its least.
    assertThat(kept(ClassicSelectors.ldis(), "aaaaaaaaab", 0, 1, 2, 3, 4, 22, 23, 24, 25, 9))
        .containsExactly(4, 22, 9);
  }

  @Test
  void isdspTakesTheCentresOfTheFullestCells() {
    // Cells of width 10: {0, 4}, {25} and {41, 44, 50}, whose centroid is 45. A pair ties.
    Election election = Election.of(line("aaaaaa", 0, 4, 25, 41, 44, 50));

    assertThat(election.elect(ClassicSelectors.isdsp(), 2).rows()).containsExactly(4, 0);
    assertThat(election.elect(ClassicSelectors.isdsp(), 6).rows()).containsExactly(4, 0, 2);
  }

  @Test
  void isdspSharesSeatsByClassSize() {
    Election election = Election.of(line("aaaabb", 0, 1, 2, 3, 8, 9));

    assertThat(election.elect(ClassicSelectors.isdsp(), 3).rows()).containsExactly(0, 1, 4);
  }

  @Test
  void agreeWithTheirDefinitionsOnDataFullOfTies() {
    Random random = new Random(6);
    for (int round = 0; round < 60; round++) {
      Points points = grid(random, round < 2 ? 170 : 1 + random.nextInt(40));
      NaiveClassics naive = new NaiveClassics(points);
      List<List<Integer>> expected =
          List.of(
              naive.cnn(),
              naive.enn(),
              naive.drop3(),
              naive.icf(),
              naive.lssm(),
              naive.lsbo(),
              naive.ldis());
      // The election's own kind of ballots must make no difference.
      Election election = Election.builder(points).ballotKind(BallotKind.nearestOfClass(1)).build();
      for (int method = 0; method < expected.size(); method++) {
        assertThat(IntStream.of(election.elect(ALL.get(method), 0).rows()).boxed().toList())
            .as("round %d, method %d", round, method)
            .isEqualTo(expected.get(method));
      }
    }
  }

  @Test
  void fillExactSizesAndCopeWithNoRows() {
    Election election = Election.of(line("aaaabbbb", 0, 1, 2, 4, 11, 12, 13, 15));
    Election empty = Election.of(line(""));
    for (Selector selector : ALL) {
      assertThat(election.electPerClass(selector, 2).rows()).hasSize(4);
      assertThat(empty.elect(selector, 3).rows()).isEmpty();
    }
  }

  @Test
  void stopWhenInterrupted() {
    Election election = Election.of(line("aabb", 0, 1, 5, 6));
    for (Selector selector : ALL) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> election.elect(selector, 2))
            .isInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
      }
    }
  }

  /** Integer points whose label follows the first feature, but for some noise. */
  private static Points grid(Random random, int size) {
    int classes = 1 + random.nextInt(4) + (size > 100 ? 1 : 0);
    int side = 3 + random.nextInt(size + 3);
    float[][] features = new float[size][];
    int[] labels = new int[size];
    for (int row = 0; row < size; row++) {
      features[row] = new float[] {random.nextInt(side), random.nextInt(side)};
      boolean noise = random.nextInt(8) == 0;
      labels[row] = noise ? random.nextInt(classes) : (int) (features[row][0] * classes / side);
    }
    return Points.of(features, labels);
  }

  /** The positions that a filter keeps, of points on a line. */
  private static int[] kept(Selector filter, String labels, int... positions) {
    int[] rows = Election.of(line(labels, positions)).elect(filter, 0).rows();
    return Arrays.stream(rows).map(row -> positions[row]).toArray();
  }

  private static Points line(String labels, int... positions) {
    return Points.of(
        Arrays.stream(positions).mapToObj(x -> new float[] {x}).toArray(float[][]::new),
        labels.chars().toArray());
  }
}
