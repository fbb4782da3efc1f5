package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.CentredVectors;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The points sorted into runs, one for each class, with the voting classes first. A point's later
 * classmates, and its later enemies, are then each one range of positions.
 *
 * <p>The rows that are only enemies form one last run. It is the only one that can share a label
 * with another.
 *
 * @param rows the features at each position; within a run, rows keep their order
 * @param labels the label at each position
 * @param rowAt the row of the points at each position
 * @param runOf the run of each position
 * @param runStarts where each class's run starts, and last of all where the last one ends
 * @param classOfRun each run's place among the ascending labels
 */
public record ClassLayout(
    float[][] rows,
    int[] labels,
    int[] rowAt,
    int[] runOf,
    int[] runStarts,
    int[] classOfRun,
    int votingRuns,
    float magnitude) {
  /** The voting labels ascend. */
  public static ClassLayout of(PointSet points, int[] voting) {
    int[] classes = points.classes();
    IntStream others =
        IntStream.of(classes).filter(label -> Arrays.binarySearch(voting, label) < 0);
    int[] order = IntStream.concat(IntStream.of(voting), others).toArray();
    int[] rowAt = IntStream.range(0, points.size()).toArray();
    int[] runOf = new int[points.size()];
    Arrays.fill(runOf, order.length);
    int[] runStarts = new int[order.length + 1];
    int position = 0;
    for (int run = 0; run < order.length; run++) {
      for (int row : points.rowsOf(order[run])) {
        rowAt[position] = row;
        runOf[position++] = run;
      }
      runStarts[run + 1] = position;
    }
    return new ClassLayout(
        IntStream.of(rowAt).mapToObj(points::features).toArray(float[][]::new),
        IntStream.of(rowAt).map(points::label).toArray(),
        rowAt,
        runOf,
        runStarts,
        IntStream.of(order).map(points::classIndex).toArray(),
        voting.length,
        points.magnitude());
  }

  /** Some of the voting runs, as a layout of their own. */
  ClassLayout runs(int from, int to) {
    int start = runStarts[from];
    return new ClassLayout(
        Arrays.copyOfRange(rows, start, runStarts[to]),
        Arrays.copyOfRange(labels, start, runStarts[to]),
        Arrays.copyOfRange(rowAt, start, runStarts[to]),
        Arrays.stream(runOf, start, runStarts[to]).map(run -> run - from).toArray(),
        Arrays.stream(runStarts, from, to + 1).map(position -> position - start).toArray(),
        IntStream.range(0, to - from).toArray(),
        to - from,
        magnitude);
  }

  /** The voters' radii where enemies end no ballot. */
  double[] infiniteRadii() {
    return DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(voters()).toArray();
  }

  /** Takes the voting runs' approvals, and gives every class's, by ascending label. */
  List<Approvals> byClass(Approvals[] byRun) {
    Approvals[] byClass = new Approvals[runs()];
    for (int run = 0; run < byClass.length; run++) {
      byClass[classOfRun[run]] = run < byRun.length ? byRun[run] : Approvals.none(runSize(run));
    }
    return List.of(byClass);
  }

  CentredVectors centred() {
    return CentredVectors.of(rows, magnitude);
  }

  int size() {
    return rows.length;
  }

  /** The number of classes, which leaves out the last run of enemies. */
  int runs() {
    return classOfRun.length;
  }

  /** Whether any voter can have an enemy. */
  boolean hasEnemies() {
    return runSize(0) < size();
  }

  /** Whether some rows are only enemies, so that two runs can share a label. */
  boolean hasMixedRun() {
    return runStarts[runs()] < size();
  }

  /** The positions below this one vote. */
  int voters() {
    return runStarts[votingRuns];
  }

  /** The number of pairs of a voter and a later enemy. */
  long enemyPairs() {
    return IntStream.range(0, voters()).mapToLong(voter -> size() - endOfRunAt(voter)).sum();
  }

  int runSize(int run) {
    return runStarts[run + 1] - runStarts[run];
  }

  int startOfRunAt(int position) {
    return runStarts[runOf[position]];
  }

  int endOfRunAt(int position) {
    return runOf[position] < runs() ? runStarts[runOf[position] + 1] : size();
  }
}
