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
 * @param crowding the chance that two rows share a home
 */
public record Cells(Quantiser quantiser, float[][] centres, double crowding) {
  private static final int TRAINING_ROWS_A_CELL = 32;
  private static final int ROUNDS = 5;

  /** More cells cost more to rank, and fewer cost more to search. */
  public static int countFor(int rows) {
    return (int)
        Math.min(Character.MAX_VALUE, Math.max(1, Math.min(rows / 8, 2 * Math.sqrt(rows))));
  }

  /** The numbers of the rows to fit on, in the order to pass them in. */
  public static int[] trainingRows(int rows, long seed) {
    return Draws.distinct(TRAINING_ROWS_A_CELL * countFor(rows), rows, seed);
  }

  public static Cells fit(float[][] training, int count, Kernel kernel, Workers workers) {
    Quantiser quantiser = Quantiser.fit(training);
    float[][] points = quantiser.of(training).toArray();
    Vectors vectors = Vectors.of(points, points[0].length);
    Cells cells = new Cells(quantiser, Arrays.copyOf(points, count), 1);
    char[] homes = new char[points.length];
    LongConsumer progress = workers.stage("Placing cells", ROUNDS);
    for (int round = 0; round < ROUNDS; round++) {
      cells.route(vectors, 1, homes, 0, kernel, workers);
      cells = cells.movedTo(points, homes);
      progress.accept(1);
    }
    return cells;
  }

  private Cells movedTo(float[][] points, char[] homes) {
    double[][] sums = new double[centres.length][points[0].length];
    int[] sizes = new int[centres.length];
    for (int row = 0; row < points.length; row++) {
      double[] sum = sums[homes[row]];
      sizes[homes[row]]++;
      for (int k = 0; k < sum.length; k++) {
        sum[k] += points[row][k];
      }
    }
    float[][] moved = new float[centres.length][];
    for (int cell = 0; cell < moved.length; cell++) {
      moved[cell] = centres[cell].clone();
      for (int k = 0; sizes[cell] > 0 && k < moved[cell].length; k++) {
        moved[cell][k] = (float) Math.rint(sums[cell][k] / sizes[cell]);
      }
    }
    double pairs = IntStream.of(sizes).mapToLong(size -> (long) size * size).sum();
    return new Cells(quantiser, moved, pairs / points.length / points.length);
  }

  public int count() {
    return centres.length;
  }

  /** Roughly the share of all rows that lie in so many of a row's probes. */
  public double shareIn(int probes) {
    return crowding + (probes - 1.0) / count();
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
