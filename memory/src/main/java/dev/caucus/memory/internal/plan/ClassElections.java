package dev.caucus.memory.internal.plan;

import dev.caucus.core.BallotAccuracy;
import dev.caucus.core.BallotKind;
import dev.caucus.core.Ballots;
import dev.caucus.core.Election;
import dev.caucus.core.OrderedSelector;
import dev.caucus.core.Points;
import dev.caucus.core.Selection;
import dev.caucus.core.Selector;
import dev.caucus.core.Selectors;
import dev.caucus.core.Ties;
import dev.caucus.core.internal.NoFeaturesException;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the elections of one commit, and gives every committee an order that can be trimmed. */
final class ClassElections {
  /** Up to so many voters no class is large, so approximate ballots would save nothing at all. */
  private static final int MOST_EXACT_VOTERS = 10_000;

  /** Among fewer voters, fitting and trying cells would add over a quarter to the exact search. */
  private static final int FEWEST_VOTERS_FOR_CELLS = 50_000;

  private final MemorySettings<?> settings;
  private final Set<BallotAccuracy> accuracies = new LinkedHashSet<>();
  private int filledByHerding;

  ClassElections(MemorySettings<?> settings) {
    this.settings = settings;
  }

  int filledByHerding() {
    return filledByHerding;
  }

  /**
   * An election whose ballots come from the points' distances, and are those that a rule counts.
   */
  Election among(Points points, Selector rule, int... votingClasses) {
    return voting(points, rule, votingClasses).build();
  }

  /** The same for the samples of a task, which may be so many that ballots are approximate. */
  Election amongArrivals(Points points, Points enemies, Selector rule, int[] votingClasses) {
    Election.Builder builder = voting(points, rule, votingClasses).enemies(enemies);
    int voters = IntStream.of(votingClasses).map(label -> points.rowsOf(label).length).sum();
    int probes = settings.probes().orElse(-1);
    if (probes > 0) {
      builder.approximate(probes);
    } else if (probes == 0 && voters >= FEWEST_VOTERS_FOR_CELLS) {
      builder.approximate();
    } else if (probes == 0 && voters > MOST_EXACT_VOTERS) {
      // Every pair is met, and the ballots of large classes are still cut short.
      builder.approximate(Integer.MAX_VALUE);
    }
    return builder.build();
  }

  /** The worst of the commit's approximate searches, if it had any. */
  Optional<BallotAccuracy> accuracy() {
    return accuracies.stream()
        .min(
            Comparator.<BallotAccuracy, Boolean>comparing(each -> !each.isPoor())
                .thenComparingDouble(BallotAccuracy::exactShare));
  }

  void noteAccuracy(Election election) {
    accuracies.addAll(election.accuracy());
  }

  private Election.Builder voting(Points points, Selector rule, int[] votingClasses) {
    BallotKind kind = rule.ownBallots().orElse(settings.ballotKind());
    return builder(points).ballotKind(kind).votingClasses(votingClasses);
  }

  /** An election whose ballots are given. */
  Election among(Points points, Ballots ballots) {
    return builder(points).ballots(ballots).build();
  }

  private Election.Builder builder(Points points) {
    Election.Builder builder =
        Election.builder(points)
            .ties(Ties.HERDING)
            .threads(settings.threads())
            .seed(settings.seed())
            .progress(settings.progress());
    return settings.backend() == null ? builder : builder.backend(settings.backend());
  }

  /** Elects in one class of such an election, and returns the winners' rows in that class. */
  int[] elect(Election ofClass, Selector rule, int seats) {
    return elect(ofClass, featuresOf(ofClass), rule, seats);
  }

  /** Lets a class's stored electorate elect among its exemplars, whose features may be unknown. */
  List<Seat> reelect(StoredClass stored, @Nullable List<float[]> rows, Selector rule, int seats) {
    long seed = new SplittableRandom(settings.seed()).nextLong() + stored.label();
    try {
      int[] ranks =
          elect(onBallots(stored.ballots(), rows, stored.label(), seed), rows, rule, seats);
      return Arrays.stream(ranks).mapToObj(stored.seats()::get).toList();
    } catch (NoFeaturesException needed) {
      throw new IllegalStateException(
          rule + " needs features to choose again: call commit(embedder)", needed);
    }
  }

  /** The mean of a class's samples that a rule aims at, which its offset then stands for. */
  static float[] classMean(Election ofClass, Selector rule) {
    List<float[]> rows = featuresOf(ofClass);
    double[] weights = rule.meanWeights(ofClass);
    return Arrays.stream(weights).sum() > 0
        ? RowArithmetic.mean(rows, row -> weights[row])
        : RowArithmetic.mean(rows);
  }

  private int[] elect(Election election, @Nullable List<float[]> rows, Selector rule, int seats) {
    if (seats == 0) {
      return new int[0];
    }
    Selection selection = election.electExactly(rule, seats);
    filledByHerding += rows == null ? 0 : selection.filledByHerding();
    int[] winners = selection.rows();
    if (rule instanceof OrderedSelector) {
      return winners;
    }
    // Sorted, so that what is still tied goes to the lowest row, or to the earlier exemplar.
    Arrays.sort(winners);
    return runOff(election, rows, winners, Selectors.seqPhragmen());
  }

  /** Orders some rows of a class's election, for which all of its voters vote. */
  int[] order(Election ofClass, int[] candidates, Selector rule) {
    return runOff(ofClass, featuresOf(ofClass), candidates, rule);
  }

  private int[] runOff(
      Election election, @Nullable List<float[]> rows, int[] candidates, Selector rule) {
    Ballots all = election.ballots();
    List<int[]> supporters = Arrays.stream(candidates).mapToObj(all::supportersOf).toList();
    Election runOff =
        onBallots(
            StoredClass.ballotsOf(all.voters(), supporters),
            rows == null ? null : Arrays.stream(candidates).mapToObj(rows::get).toList(),
            0,
            0);
    int[] order = runOff.electExactly(rule, candidates.length).rows();
    return Arrays.stream(order).map(place -> candidates[place]).toArray();
  }

  private static List<float[]> featuresOf(Election election) {
    Points points = election.points();
    return IntStream.range(0, points.size()).mapToObj(points::features).toList();
  }

  private Election onBallots(Ballots ballots, @Nullable List<float[]> rows, int label, long seed) {
    if (rows == null) {
      return Election.of(ballots, seed);
    }
    int[] labels = rows.stream().mapToInt(row -> label).toArray();
    Points points = Points.of(rows.toArray(float[][]::new), labels);
    return builder(points).ballots(ballots).seed(seed).progress((stage, done, total) -> {}).build();
  }
}
