package dev.caucus.core.internal.distance;

import java.util.Arrays;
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

  /** Some of the voting runs, as a layout of their own, whose rows are numbered afresh. */
  public ClassLayout runs(int from, int to) {
    int start = runStarts[from];
    return new ClassLayout(
        Arrays.copyOfRange(rows, start, runStarts[to]),
        Arrays.copyOfRange(labels, start, runStarts[to]),
        IntStream.range(0, runStarts[to] - start).toArray(),
        Arrays.stream(runOf, start, runStarts[to]).map(run -> run - from).toArray(),
        Arrays.stream(runStarts, from, to + 1).map(position -> position - start).toArray(),
        IntStream.range(0, to - from).toArray(),
        to - from,
        magnitude);
  }

  /** The voters' radii where enemies end no ballot. */
  public double[] infiniteRadii() {
    return DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(voters()).toArray();
  }

  public CentredVectors centred() {
    return CentredVectors.of(rows, magnitude);
  }

  public int size() {
    return rows.length;
  }

  /** The number of classes, which leaves out the last run of enemies. */
  public int runs() {
    return classOfRun.length;
  }

  /** Whether any voter can have an enemy. */
  public boolean hasEnemies() {
    return runSize(0) < size();
  }

  /** Whether some rows are only enemies, so that two runs can share a label. */
  public boolean hasMixedRun() {
    return runStarts[runs()] < size();
  }

  /** The positions below this one vote. */
  public int voters() {
    return runStarts[votingRuns];
  }

  /** The number of pairs of a voter and a later enemy. */
  public long enemyPairs() {
    return IntStream.range(0, voters()).mapToLong(voter -> size() - endOfRunAt(voter)).sum();
  }

  public int runSize(int run) {
    return runStarts[run + 1] - runStarts[run];
  }

  public int startOfRunAt(int position) {
    return runStarts[runOf[position]];
  }

  public int endOfRunAt(int position) {
    return runOf[position] < runs() ? runStarts[runOf[position] + 1] : size();
  }
}
