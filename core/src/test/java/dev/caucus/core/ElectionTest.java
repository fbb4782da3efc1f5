package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.internal.Workers;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElectionTest {
  private final Points points = Terrain.CLUSTERS.points(1, 1500, 4, 5);

  @Test
  void theStagesOfTheExactSearchAreAnnounced() {
    List<String> announced = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, long done, long total) {}

          @Override
          public void onExactSearch(String stage) {
            announced.add(stage);
          }
        };
    Election.builder(Terrain.CLUSTERS.points(1, 60, 3, 2))
        .progress(listener)
        .build()
        .elect(Selectors.seqPhragmen(), 5);
    assertThat(announced).containsExactly("Finding neighbours", "Finding neighbours in each class");
  }

  @Test
  void eachClassElectsAmongItsOwnVotersWhateverTheThreads() {
    int[][] ballots = NaiveBallots.of(points, true, Integer.MAX_VALUE);
    List<Integer> expected = new ArrayList<>();
    for (int label : points.classes()) {
      int[][] own =
          IntStream.of(points.rowsOf(label)).mapToObj(row -> ballots[row]).toArray(int[][]::new);
      NaiveRules naive = NaiveRules.of(points.size(), own);
      expected.addAll(naive.phragmen(naive.sejr(12, Integer.MAX_VALUE), 12));
    }
    for (int threads : new int[] {1, 3}) {
      Selection selection =
          Election.builder(points).threads(threads).build().electPerClass(Selectors.sejr(), 12);
      assertThat(IntStream.of(selection.rows())).isEqualTo(expected);
      assertThat(selection.filledByHerding()).isZero();
    }
  }

  @Test
  void aDuplicateWithAnotherLabelEmptiesABallot() {
    Election election = Election.of(SelectorsTest.line(new int[] {0, 0, 0, 1}, 0, 1, 5, 5));
    assertThat(election.ballots().approvedBy(0)).containsExactly(1);
    assertThat(election.ballots().approvedBy(2)).isEmpty();
    Audit audit = election.auditByClass(new int[] {1}).get(0);
    assertThat(List.of(audit.voters(), audit.represented(), audit.emptyBallots()))
        .containsExactly(3, 1, 1);
  }

  @Test
  void progressReachesItsTotalsAndBallotsAreComputedOnceAndOnlyIfNeeded() {
    Map<String, Long> left = new HashMap<>();
    Election election =
        Election.builder(points)
            .progress((stage, done, total) -> left.put(stage, total - done))
            .build();
    election.electPerClass(Selectors.herding(), 3);
    assertThat(left).containsOnlyKeys("Selecting in each class");
    election.electPerClass(Selectors.seqPhragmen(), 3);
    assertThat(left).containsKeys("Finding neighbours", "Finding neighbours in each class");
    assertThat(left.values()).containsOnly(0L);
    left.clear();
    election.elect(Selectors.sejr(), 50);
    assertThat(left).containsOnlyKeys("Selecting");
  }

  @Test
  void anInterruptCancelsAndTheElectionCanBeHeldAgain() {
    Thread caller = Thread.currentThread();
    AtomicBoolean first = new AtomicBoolean(true);
    Election election =
        Election.builder(points)
            .progress(
                (stage, done, total) -> {
                  if (first.getAndSet(false)) {
                    caller.interrupt();
                  }
                })
            .build();
    assertThatThrownBy(() -> election.electPerClass(Selectors.seqPhragmen(), 5))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("caucus-worker"));
    assertThat(election.electPerClass(Selectors.seqPhragmen(), 5).rows())
        .isEqualTo(Election.of(points).electPerClass(Selectors.seqPhragmen(), 5).rows());
  }

  @Test
  void noPointsElectNobody() {
    Election election = Election.of(Points.of(new float[0][], new int[0]));
    for (Selector selector :
        List.of(
            Selectors.seqPhragmen(),
            Selectors.pacedPhragmen(),
            Selectors.equalShares(),
            Selectors.herding(),
            Selectors.kMeans())) {
      assertThat(election.elect(selector, 3).rows()).isEmpty();
      assertThat(election.electPerClass(selector, 3).rows()).isEmpty();
    }
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> Points.of(new float[][] {{1, 2}, {3, Float.NaN}}, new int[2]))
        .hasMessage("feature 1 of row 1 is NaN");
    assertThatThrownBy(() -> Points.of(new float[][] {{Float.NEGATIVE_INFINITY}}, new int[1]))
        .hasMessage("feature 0 of row 0 is -Infinity");
    assertThatThrownBy(() -> Points.of(new float[][] {{1, 2}, {3}}, new int[2]))
        .hasMessage("row 1 has 1 features, but row 0 has 2");
    assertThatThrownBy(() -> Points.of(new float[1][1], new int[2]))
        .hasMessageContaining("2 labels");
    assertThatThrownBy(() -> Ballots.of(2, new int[][] {{}, {1, 1}}))
        .hasMessage("voter 1 approves of candidate 1 twice");
    assertThatThrownBy(() -> Ballots.of(2, new int[][] {{2}}))
        .hasMessageContaining("there are 2 candidates");
    assertThatThrownBy(() -> Election.of(points).ofClass(99)).hasMessageContaining("label 99");
    assertThatThrownBy(() -> Election.of(points).elect(Selectors.sejr(), -1))
        .hasMessageContaining("negative");
    assertThatThrownBy(() -> Election.builder(points).backend(() -> "mine"))
        .hasMessageContaining("not one of Caucus's back ends");
  }

  @Test
  void aUsersSelectorIsCheckedAndCompleted() {
    Election election = Election.of(points);
    assertThat(election.electPerClass((own, seats) -> new int[] {0}, 4).filledByHerding())
        .isEqualTo(15);
    assertThatThrownBy(() -> election.electPerClass((own, seats) -> new int[] {1, 1}, 4))
        .hasMessage("candidate 1 wins twice");
    assertThatThrownBy(() -> election.elect((own, seats) -> new int[] {1500}, 4))
        .hasMessageContaining("none of the 1500 candidates");
  }

  @Test
  void aListenersCheckedExceptionStopsTheWorkOnAnyThreadAndReachesTheCaller() {
    IOException failure = new IOException("the log is full");
    CountDownLatch thrown = new CountDownLatch(1);
    Thread caller = Thread.currentThread();
    IntConsumer task =
        index -> {
          if (Thread.currentThread() != caller) {
            thrown.countDown();
            ElectionTest.<RuntimeException>throwAs(failure);
          }
          assertThatCode(thrown::await).doesNotThrowAnyException();
        };
    assertThatThrownBy(() -> new Workers(2, (stage, done, total) -> {}).forEach(2, task))
        .isSameAs(failure);

    Election election =
        Election.builder(points)
            .threads(3)
            .progress((stage, done, total) -> ElectionTest.<RuntimeException>throwAs(failure))
            .build();
    assertThatThrownBy(election::ballots).isSameAs(failure);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("caucus-worker"));
  }

  /** As Kotlin and Scala throw, without a declaration. */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> void throwAs(Throwable failure) throws E {
    throw (E) failure;
  }

  @Test
  void anElectionOnOneThreadStartsNoOther() {
    float[][] wide = new float[9][1 << 20];
    long before = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
    Election.builder(Points.of(wide, new int[9])).threads(1).build().ballots();
    assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount()).isEqualTo(before);
  }
}
