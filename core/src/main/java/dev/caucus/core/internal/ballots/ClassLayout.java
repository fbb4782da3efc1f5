package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The points sorted into runs, one for each class, with the voting classes first. A point's later
 * classmates, and its later enemies, are then each one range of positions.
 *
 * @param rows the features at each position; within a run, rows keep their order
 * @param runOf the run of each position
 * @param runStarts where each run starts, and last of all the number of points
 * @param classOfRun each run's place among the ascending labels
 */
public record ClassLayout(
    float[][] rows,
    int[] runOf,
    int[] runStarts,
    int[] classOfRun,
    int votingRuns,
    float magnitude) {
  /** The voting labels ascend. */
  public static ClassLayout of(PointSet points, int[] voting) {
    int[] classes = points.classes();
    IntStream silent =
        IntStream.of(classes).filter(label -> Arrays.binarySearch(voting, label) < 0);
    int[] labels = IntStream.concat(IntStream.of(voting), silent).toArray();
    float[][] rows = new float[points.size()][];
    int[] runOf = new int[points.size()];
    int[] runStarts = new int[labels.length + 1];
    int position = 0;
    for (int run = 0; run < labels.length; run++) {
      for (int row : points.rowsOf(labels[run])) {
        rows[position] = points.features(row);
        runOf[position++] = run;
      }
      runStarts[run + 1] = position;
    }
    int[] classOfRun =
        IntStream.of(labels).map(label -> Arrays.binarySearch(classes, label)).toArray();
    return new ClassLayout(rows, runOf, runStarts, classOfRun, voting.length, points.magnitude());
  }

  /** Some of the voting runs, as a layout of their own. */
  ClassLayout runs(int from, int to) {
    int start = runStarts[from];
    return new ClassLayout(
        Arrays.copyOfRange(rows, start, runStarts[to]),
        Arrays.stream(runOf, start, runStarts[to]).map(run -> run - from).toArray(),
        Arrays.stream(runStarts, from, to + 1).map(position -> position - start).toArray(),
        IntStream.range(0, to - from).toArray(),
        to - from,
        magnitude);
  }

  /** The row at each position, among the points that were laid out. */
  int[] rowsIn(PointSet points) {
    int[] rowAt = new int[size()];
    for (int run = 0; run < runs(); run++) {
      System.arraycopy(
          points.rowsByClass()[classOfRun[run]], 0, rowAt, runStarts[run], runSize(run));
    }
    return rowAt;
  }

  /** Takes the voting runs' approvals, and gives every class's, by ascending label. */
  List<Approvals> byClass(Approvals[] byRun) {
    Approvals[] byClass = new Approvals[runs()];
    for (int run = 0; run < byClass.length; run++) {
      byClass[classOfRun[run]] = run < byRun.length ? byRun[run] : Approvals.none(runSize(run));
    }
    return List.of(byClass);
  }

  int size() {
    return rows.length;
  }

  int runs() {
    return classOfRun.length;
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
    return runStarts[runOf[position] + 1];
  }
}
