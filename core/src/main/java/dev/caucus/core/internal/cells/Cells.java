package dev.caucus.core.internal.cells;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.Products;
import dev.caucus.core.internal.distance.Vectors;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A partition of space around centres, from a few rounds of k-means on a seeded sample. A row's
 * home is the cell of its nearest centre, and its probes are the cells of its few nearest, home
 * first. Of equally near centres, the first wins.
 *
 * @param sizes how many of the sample had each cell as their home in the last round
 */
public record Cells(Quantiser quantiser, float[][] centres, int[] sizes) {
  public static final int ROUNDS = 5;

  private static final int TRAINING_ROWS_A_CELL = 32;
  private static final int ROWS_FOR_THE_GRID = 4096;

  /** More cells cost more to rank, and fewer cost more to search. */
  public static int countFor(int rows) {
    return Math.min(
        Character.MAX_VALUE, Math.max(1, Math.min(rows / 8, (int) (2 * Math.sqrt(rows)))));
  }

  /** The numbers of the rows to fit on, in the order to pass them in. */
  public static int[] trainingRows(int rows, long seed) {
    return Draws.distinct(TRAINING_ROWS_A_CELL * countFor(rows), rows, seed);
  }

  public static Cells fit(float[][] training, int count, Kernel kernel, Workers workers) {
    Cells cells =
        seeded(Arrays.copyOf(training, Math.min(training.length, seedRows(count))), count);
    LongConsumer progress = workers.stage("Placing cells", ROUNDS);
    for (int round = 0; round < ROUNDS; round++) {
      long[][] sums = cells.newSums();
      cells.addTo(sums, training, kernel, workers);
      cells = cells.movedTo(sums);
      progress.accept(1);
    }
    return cells;
  }

  /** How many of the first training rows {@link #seeded} takes, if there are so many. */
  public static int seedRows(int count) {
    return Math.max(count, ROWS_FOR_THE_GRID);
  }

  /** The cells before the first round. */
  public static Cells seeded(float[][] first, int count) {
    Quantiser quantiser = Quantiser.fit(first);
    return new Cells(
        quantiser, quantiser.of(Arrays.copyOf(first, count)).toArray(), new int[count]);
  }

  /** For each cell the sum of its rows, and last their number. Whole numbers add in any order. */
  public long[][] newSums() {
    return new long[count()][centres[0].length + 1];
  }

  public void addTo(long[][] sums, float[][] rows, Kernel kernel, Workers workers) {
    float[] norms = norms();
    products(kernel, workers).stream(
        quantiser.of(rows),
        (row, vector, products) -> {
          char[] home = new char[1];
          nearest(norms, products, 1, home, 0);
          long[] sum = sums[home[0]];
          synchronized (sum) {
            for (int k = 0; k < vector.length; k++) {
              sum[k] += (int) vector[k];
            }
            sum[vector.length]++;
          }
        });
  }

  /** Ends a round. An empty cell stays where it is. */
  public Cells movedTo(long[][] sums) {
    float[][] moved = new float[count()][];
    int[] counts = Arrays.stream(sums).mapToInt(sum -> (int) sum[sum.length - 1]).toArray();
    for (int cell = 0; cell < moved.length; cell++) {
      moved[cell] = centres[cell].clone();
      for (int k = 0; counts[cell] > 0 && k < moved[cell].length; k++) {
        moved[cell][k] = (float) Math.rint((double) sums[cell][k] / counts[cell]);
      }
    }
    return new Cells(quantiser, moved, counts);
  }

  public int count() {
    return centres.length;
  }

  /** Roughly the share of all rows that lie in so many of a row's probes. */
  public double shareIn(int probes) {
    double rows = IntStream.of(sizes).sum();
    double atHome = IntStream.of(sizes).mapToLong(size -> (long) size * size).sum() / rows / rows;
    return atHome + (probes - 1.0) / count();
  }

  /** Each row's probes, row after row. There must be that many cells. */
  public char[] route(float[][] rows, int probes, Kernel kernel, Workers workers) {
    char[] routes = new char[Math.multiplyExact(rows.length, probes)];
    route(quantiser.of(rows), probes, routes, 0, kernel, workers);
    return routes;
  }

  /** The same for rows on the grid, into an array from a place on. */
  void route(Vectors rows, int probes, char[] into, int from, Kernel kernel, Workers workers) {
    float[] norms = norms();
    products(kernel, workers).stream(
        rows,
        (row, vector, products) -> nearest(norms, products, probes, into, from + row * probes));
  }

  /** Overwrites the products with the scores of the nearest cells so far, which never pass them. */
  private static void nearest(
      float[] norms, float[] products, int probes, char[] cells, int first) {
    float worst = Float.POSITIVE_INFINITY;
    for (int cell = 0; cell < norms.length; cell++) {
      float score = norms[cell] - 2 * products[cell];
      if (score < worst) {
        int place = Math.min(cell, probes - 1);
        for (; place > 0 && score < products[place - 1]; place--) {
          products[place] = products[place - 1];
          cells[first + place] = cells[first + place - 1];
        }
        products[place] = score;
        cells[first + place] = (char) cell;
        worst = cell < probes - 1 ? worst : products[probes - 1];
      }
    }
  }

  /**
   * For each pair of rows, the fewest probes with which one of them looks into the other's home.
   */
  public int[] probesToMeet(float[][] some, float[][] partners, Kernel kernel, Workers workers) {
    int[] forward = ranks(some, route(partners, 1, kernel, workers), kernel, workers);
    int[] backward = ranks(partners, route(some, 1, kernel, workers), kernel, workers);
    return IntStream.range(0, some.length)
        .map(pair -> 1 + Math.min(forward[pair], backward[pair]))
        .toArray();
  }

  private int[] ranks(float[][] rows, char[] wanted, Kernel kernel, Workers workers) {
    int[] ranks = new int[rows.length];
    float[] norms = norms();
    products(kernel, workers).stream(
        quantiser.of(rows),
        (row, vector, products) -> {
          float own = norms[wanted[row]] - 2 * products[wanted[row]];
          for (int cell = 0; cell < norms.length; cell++) {
            float score = norms[cell] - 2 * products[cell];
            ranks[row] += score < own || (score == own && cell < wanted[row]) ? 1 : 0;
          }
        });
    return ranks;
  }

  private Products products(Kernel kernel, Workers workers) {
    return new Products(Vectors.of(centres, centres[0].length), kernel, workers);
  }

  private float[] norms() {
    float[] norms = new float[centres.length];
    for (int cell = 0; cell < norms.length; cell++) {
      for (float value : centres[cell]) {
        norms[cell] += value * value;
      }
    }
    return norms;
  }
}
