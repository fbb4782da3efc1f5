package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectorsTest {
  private static final List<OrderedSelector> ORDERED =
      List.of(
          Selectors.seqPhragmen(),
          Selectors.pacedPhragmen(),
          Selectors.robustPhragmen(),
          Selectors.herding(),
          Selectors.random(),
          Selectors.kCenter());

  static Points line(int[] labels, float... positions) {
    float[][] features = new float[positions.length][];
    Arrays.setAll(features, row -> new float[] {positions[row]});
    return Points.of(features, labels);
  }

  @Test
  void trimmingToKEqualsElectingK() {
    for (Terrain terrain : List.of(Terrain.CLUSTERS, Terrain.LATTICE, Terrain.ONE_SPOT)) {
      for (Ties ties : Ties.values()) {
        Election whole = Election.builder(terrain.points(1, 70, 4, 2)).ties(ties).seed(9).build();
        for (Election election : List.of(whole, whole.ofClass(-10))) {
          for (OrderedSelector selector : ORDERED) {
            int[] all = election.electExactly(selector, 100).rows();
            assertThat(all).hasSize(election.points().size());
            for (int k = 0; k < all.length; k++) {
              assertThat(election.electExactly(selector, k).rows())
                  .as("%s on %s", selector, terrain)
                  .isEqualTo(Arrays.copyOf(all, k));
            }
          }
        }
      }
    }
  }

  @Test
  void herdingFollowsItsDefinition() {
    Points points = Terrain.CLUSTERS.points(2, 60, 5, 1);
    List<Integer> all = IntStream.range(0, 60).boxed().toList();
    List<Integer> expected = new ArrayList<>();
    while (expected.size() < 25) {
      Comparator<Integer> byError =
          Comparator.comparingDouble(
              row -> {
                List<Integer> with = new ArrayList<>(expected);
                with.add(row);
                return IntStream.range(0, 5)
                    .mapToDouble(k -> Math.pow(mean(points, with, k) - mean(points, all, k), 2))
                    .sum();
              });
      expected.add(all.stream().filter(row -> !expected.contains(row)).min(byError).orElseThrow());
    }
    assertThat(IntStream.of(Election.of(points).elect(Selectors.herding(), 25).rows()))
        .isEqualTo(expected);
  }

  private static double mean(Points points, List<Integer> rows, int feature) {
    return rows.stream().mapToDouble(row -> points.features(row)[feature]).average().orElseThrow();
  }

  @Test
  void herdingOnLongRowsIsNotMisledByItsEstimates() {
    for (Terrain terrain : Terrain.values()) {
      // Features that are always zero change no distance, but make the rows long enough to screen.
      Points brief = terrain.points(6, 40, 9, 1);
      float[][] padded = new float[40][];
      Arrays.setAll(padded, row -> Arrays.copyOf(brief.features(row), 131));
      assertThat(Election.of(Points.of(padded, new int[40])).elect(Selectors.herding(), 40).rows())
          .as("%s", terrain)
          .isEqualTo(Election.of(brief).elect(Selectors.herding(), 40).rows());
    }
  }

  @Test
  void whereAllApproveOfAllHerdingBreaksTheTies() {
    Points points = Terrain.CLUSTERS.points(3, 200, 5, 1);
    Election election = Election.builder(points).ties(Ties.HERDING).build();
    assertThat(election.elect(Selectors.seqPhragmen(), 30).rows())
        .isEqualTo(election.elect(Selectors.herding(), 30).rows());
    assertThat(Election.of(points).elect(Selectors.seqPhragmen(), 3).rows())
        .containsExactly(0, 1, 2);
  }

  @Test
  void pacedSeatsAWinnerExactlyWhenItFallsDue() {
    // Two of six voters elect row 5 at load 1/2, so it is due third. Herding would take it late.
    Points points = line(new int[6], -1, 1, 0, 2, -2, 9);
    Ballots ballots = Ballots.of(6, new int[][] {{5}, {5}, {}, {}, {}, {}});
    Election election = Election.builder(points).ballots(ballots).build();
    assertThat(election.elect(Selectors.herding(), 3).rows()).containsExactly(1, 3, 2);
    assertThat(election.elect(Selectors.pacedPhragmen(), 3).rows()).containsExactly(1, 3, 5);
  }

  @Test
  void kMeansTakesTheMiddleOfEachCluster() {
    Points points = line(new int[9], 0, 1, 2, 100, 101, 102, 500, 501, 502);
    assertThat(Election.of(points).elect(Selectors.kMeans(), 3).rows())
        .containsExactlyInAnyOrder(1, 4, 7);
    Election duplicates = Election.of(Terrain.ONE_SPOT.points(1, 9, 2, 1));
    assertThat(duplicates.elect(Selectors.kMeans(), 5).rows()).hasSize(5).doesNotHaveDuplicates();
  }

  @Test
  void kCenterAlwaysTakesTheFarthest() {
    Points points = Terrain.CLUSTERS.points(4, 50, 3, 1);
    int[] order = Election.of(points).elect(Selectors.kCenter(), 12).rows();
    for (int seat = 1; seat < order.length; seat++) {
      int[] before = Arrays.copyOf(order, seat);
      Comparator<Integer> byGap =
          Comparator.comparingDouble(
              row ->
                  IntStream.of(before)
                      .mapToDouble(winner -> points.squaredDistance(row, winner))
                      .min()
                      .orElseThrow());
      assertThat(order[seat]).isEqualTo(IntStream.range(0, 50).boxed().max(byGap).orElseThrow());
    }
  }

  @Test
  void selectorsThatWorkWithinAClassShareSeatsBySize() {
    int[] labels = IntStream.range(0, 100).map(row -> row < 60 ? 0 : row < 90 ? 1 : 2).toArray();
    Points points =
        Points.of(
            IntStream.range(0, 100).mapToObj(row -> new float[] {row}).toArray(float[][]::new),
            labels);
    for (Selector selector :
        List.of(Selectors.herding(), Selectors.kCenter(), Selectors.kMeans())) {
      assertThat(IntStream.of(Election.of(points).elect(selector, 10).rows()).map(points::label))
          .containsExactlyInAnyOrder(0, 0, 0, 0, 0, 0, 1, 1, 1, 2);
    }
  }

  @Test
  void randomDependsOnTheSeedAndDrawsEvenly() {
    Points points = Terrain.CLUSTERS.points(5, 5, 1, 1);
    int[] secondSeat = new int[5];
    for (int seed = 0; seed < 2000; seed++) {
      secondSeat[
          Election.builder(points).seed(seed).build().elect(Selectors.random(), 2).rows()[1]]++;
    }
    assertThat(IntStream.of(secondSeat)).allSatisfy(count -> assertThat(count).isBetween(330, 470));
  }

  @Test
  void approvedDropsWhatNobodyApprovesOfAndHerdingFitsItToASize() {
    // Row 3 is stranded among the other class, and splits it.
    Election election = Election.of(line(new int[] {0, 0, 0, 0, 1, 1, 1}, 0, 1, 2, 21, 20, 24, 25));
    assertThat(election.elect(Selectors.approved(), 1).rows()).containsExactly(0, 1, 2, 5, 6);
    Selection cut = election.electPerClass(Selectors.approved(), 1);
    assertThat(cut.rows()).containsExactly(2, 5);
    Selection filled = election.electPerClass(Selectors.approved(), 9);
    assertThat(filled.rows()).containsExactly(0, 1, 2, 3, 5, 6, 4);
    assertThat(filled.filledByHerding()).isEqualTo(2);
  }
}
