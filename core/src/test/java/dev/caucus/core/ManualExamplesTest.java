package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples of docs/rules.md. */
class ManualExamplesTest {
  private final Points points = Terrain.CLUSTERS.points(1, 300, 6, 3);
  private final float[][] features =
      IntStream.range(0, 300).mapToObj(points::features).toArray(float[][]::new);
  private final int[] labels = IntStream.range(0, 300).map(points::label).toArray();

  @Test
  void electingAndAuditing() {
    Election election = Election.of(Points.of(features, labels));
    int[] tenOfEachClass = election.electPerClass(Selectors.seqPhragmen(), 10).rows();
    int[] committee = election.elect(Selectors.equalShares(), 75).rows();
    Audit audit = Audit.of(election.ballots(), committee, 75);

    assertThat(tenOfEachClass).hasSize(30);
    assertThat(audit.satisfiesEjrPlus()).isTrue();
  }

  @Test
  void aSelectorOfOnesOwn() {
    OrderedSelector mostApproved =
        (election, seats) ->
            IntStream.range(0, election.ballots().candidates())
                .boxed()
                .sorted(Comparator.comparing(row -> -election.ballots().supportersOf(row).length))
                .limit(seats)
                .mapToInt(row -> row)
                .toArray();

    Election all = Election.of(points);
    assertThat(all.elect(mostApproved, 1).rows())
        .isEqualTo(all.elect(Selectors.seqPhragmen(), 1).rows());
  }
}
