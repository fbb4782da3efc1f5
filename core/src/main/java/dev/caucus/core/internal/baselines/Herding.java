package dev.caucus.core.internal.baselines;

import dev.caucus.core.internal.Tolerance;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.PointSet;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Herding (Welling, 2009, as iCaRL uses it) that can go on from any winners: its choice is the
 * sample that brings the mean of its class's winners closest to the mean of the class. In an
 * election without features, its choice is the lowest candidate.
 */
public final class Herding {
  private static final int LONG_ROW = 128;

  private final @Nullable PointSet points;
  private final Supplier<Kernel> kernel;
  private final boolean[] taken;
  private final double[][] means;
  // For each class, the sum over its winners of their offset from the class's mean.
  private final double[][] offsetSums;
  private int[][] eligible;
  private Apportionment apportionment;

  /** Takes no points in an election that has only ballots. */
  public Herding(@Nullable PointSet points, int candidates, Supplier<Kernel> kernel) {
    this.points = points;
    this.kernel = kernel;
    taken = new boolean[candidates];
    eligible =
        points != null
            ? points.rowsByClass()
            : new int[][] {IntStream.range(0, candidates).toArray()};
    apportionment = new Apportionment(eligible);
    int dimension = points != null ? points.dimension() : 0;
    means = new double[eligible.length][dimension];
    offsetSums = new double[eligible.length][dimension];
    weightMeanBy(row -> 1);
  }

  /** Before any is taken, targets each class's weighted mean; if all weigh 0, at its plain one. */
  public void weightMeanBy(IntToDoubleFunction weight) {
    for (int c = 0; c < eligible.length; c++) {
      boolean weighted = IntStream.of(eligible[c]).anyMatch(row -> weight.applyAsDouble(row) > 0);
      double[] mean = means[c];
      Arrays.fill(mean, 0);
      double total = 0;
      for (int row : eligible[c]) {
        double share = weighted ? weight.applyAsDouble(row) : 1;
        float[] features = features(row);
        for (int k = 0; k < mean.length; k++) {
          mean[k] += share * features[k];
        }
        total += share;
      }
      for (int k = 0; k < mean.length; k++) {
        mean[k] /= total;
      }
    }
  }

  /** The rows of a row's class, ascending. The array must not be changed. */
  public int[] classmatesOf(int row) {
    return eligible[classOf(row)];
  }

  /** Before any is taken, leaves only these to choose from. The means stay those of all rows. */
  public void limitTo(int[] rows) {
    eligible =
        IntStream.range(0, eligible.length)
            .mapToObj(c -> IntStream.of(rows).filter(row -> classOf(row) == c).toArray())
            .toArray(int[][]::new);
    apportionment = new Apportionment(eligible);
  }

  public void take(int row) {
    int c = classOf(row);
    float[] features = features(row);
    for (int k = 0; k < features.length; k++) {
      offsetSums[c][k] += features[k] - means[c][k];
    }
    taken[row] = true;
    apportionment.seat(c);
  }

  public int takeNext() {
    Workers.checkCancelled();
    int row = choose(eligible[apportionment.next()]);
    take(row);
    return row;
  }

  public int[] takeNext(int count) {
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = takeNext();
    }
    return rows;
  }

  /** Herding's choice among ascending rows, of which at least one is not yet taken. */
  public int choose(int[] among) {
    int[] rows = means.length == 1 && means[0].length >= LONG_ROW ? shortlist(among) : among;
    double[] errors = new double[rows.length];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i++) {
      errors[i] = taken[rows[i]] ? Double.POSITIVE_INFINITY : errorWith(rows[i]);
      least = Math.min(least, errors[i]);
    }
    int first = 0;
    while (errors[first] > Tolerance.tiedUpTo(least)) {
      first++;
    }
    return rows[first];
  }

  /** Rules out, by float estimates, the rows that are surely not the best nor tied with it. */
  private int[] shortlist(int[] rows) {
    float[] ideal = new float[means[0].length];
    double lengths = 0;
    for (int k = 0; k < ideal.length; k++) {
      ideal[k] = (float) (means[0][k] - offsetSums[0][k]);
      lengths += means[0][k] * means[0][k] + offsetSums[0][k] * offsetSums[0][k];
    }
    Kernel floats = kernel.get();
    float[] estimates = new float[rows.length];
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0; i < rows.length; i++) {
      if (!taken[rows[i]]) {
        estimates[i] = floats.squaredDistance(features(rows[i]), ideal);
        least = Math.min(least, estimates[i]);
      }
    }
    // Either estimate can be off by its own rounding, and by that of the ideal point.
    double shift = 4 * ExactDistance.ROUNDOFF * Math.sqrt(lengths) + ideal.length * 0x1p-70;
    double reach =
        (Math.sqrt(least) + 2 * shift) * (1 + 2 * ExactDistance.errorAfter(ideal.length + 8L));
    return IntStream.range(0, rows.length)
        .filter(i -> Float.isInfinite(estimates[i]) || estimates[i] <= reach * reach)
        .map(i -> rows[i])
        .toArray();
  }

  private double errorWith(int row) {
    int c = classOf(row);
    float[] features = features(row);
    double[] mean = means[c];
    double[] offsetSum = offsetSums[c];
    double sum = 0;
    for (int k = 0; k < features.length; k++) {
      double offset = features[k] - mean[k] + offsetSum[k];
      sum += offset * offset;
    }
    return sum;
  }

  private float[] features(int row) {
    return points != null ? points.features(row) : new float[0];
  }

  private int classOf(int row) {
    return means.length == 1 || points == null ? 0 : points.classIndex(points.label(row));
  }
}
