package dev.caucus.core.internal.ivf;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.DotProducts;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * An inverted file (IVF) index: k-means centroids cut the space into cells, and a search scans only
 * the few cells that are nearest to a row, its probes. The first of them is the row's home. Of
 * equally near centroids, the first wins.
 *
 * <p>This is the coarse quantiser alone. {@link IvfSearch} builds the inverted lists.
 *
 * @param sizes how many of the sample had each cell as their home in the last round
 */
public record IvfIndex(ScalarQuantiser quantiser, float[][] centroids, int[] sizes)
    implements Serializable {
  private static final int ROUNDS = 5;
  private static final int QUANTISER_ROWS = 4096;

  /** More cells cost more to rank, and fewer cost more to search. */
  public static int cellsFor(int rows) {
    return Math.min(
        Character.MAX_VALUE, Math.max(1, Math.min(rows / 8, (int) (2 * Math.sqrt(rows)))));
  }

  public static IvfIndex train(float[][] training, int count, Kernel kernel, Workers workers) {
    LongConsumer progress = workers.stage("Clustering rows", ROUNDS);
    return train(
        Arrays.copyOf(training, Math.min(training.length, initialRows(count))),
        count,
        index -> {
          long[][] sums = new long[count][training[0].length + 1];
          index.addToNearest(sums, training, kernel, workers);
          progress.accept(1);
          return sums;
        });
  }

  /**
   * Runs k-means on training rows that may lie elsewhere.
   *
   * @param first the first {@link #initialRows} of them, if there are so many
   * @param sums adds up {@link #addToNearest} over all of them
   */
  public static IvfIndex train(float[][] first, int count, Function<IvfIndex, long[][]> sums) {
    ScalarQuantiser quantiser = ScalarQuantiser.fit(first);
    float[][] centroids = quantiser.of(Arrays.copyOf(first, count)).toArray();
    IvfIndex index = new IvfIndex(quantiser, centroids, new int[count]);
    for (int round = 0; round < ROUNDS; round++) {
      index = index.withMeans(sums.apply(index));
    }
    return index;
  }

  public static int initialRows(int count) {
    return Math.max(count, QUANTISER_ROWS);
  }

  /** Sums each cell's rows, and counts them in a last column. Whole numbers add in any order. */
  public void addToNearest(long[][] sums, float[][] rows, Kernel kernel, Workers workers) {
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
  private IvfIndex withMeans(long[][] sums) {
    float[][] moved = new float[count()][];
    int[] counts = Arrays.stream(sums).mapToInt(sum -> (int) sum[sum.length - 1]).toArray();
    for (int cell = 0; cell < moved.length; cell++) {
      moved[cell] = centroids[cell].clone();
      for (int k = 0; counts[cell] > 0 && k < moved[cell].length; k++) {
        moved[cell][k] = (float) Math.rint((double) sums[cell][k] / counts[cell]);
      }
    }
    return new IvfIndex(quantiser, moved, counts);
  }

  public int count() {
    return centroids.length;
  }

  /** Roughly the share of all rows that lie in so many of a row's probes. */
  double scannedShare(int probes) {
    double rows = IntStream.of(sizes).sum();
    double atHome = IntStream.of(sizes).mapToLong(size -> (long) size * size).sum() / rows / rows;
    return atHome + (probes - 1.0) / count();
  }

  /** Each row's probes, row after row. There must be that many cells. */
  public char[] probe(float[][] rows, int probes, Kernel kernel, Workers workers) {
    char[] probed = new char[Math.multiplyExact(rows.length, probes)];
    float[] norms = norms();
    products(kernel, workers).stream(
        quantiser.of(rows),
        (row, vector, products) -> nearest(norms, products, probes, probed, row * probes));
    return probed;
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

  /** For each pair of rows, the fewest probes with which one of them scans the other's home. */
  int[] probesToFind(float[][] some, float[][] partners, Kernel kernel, Workers workers) {
    int[] forward = ranks(some, probe(partners, 1, kernel, workers), kernel, workers);
    int[] backward = ranks(partners, probe(some, 1, kernel, workers), kernel, workers);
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

  private DotProducts products(Kernel kernel, Workers workers) {
    return new DotProducts(Vectors.of(centroids, centroids[0].length), kernel, workers);
  }

  private float[] norms() {
    float[] norms = new float[centroids.length];
    for (int cell = 0; cell < norms.length; cell++) {
      for (float value : centroids[cell]) {
        norms[cell] += value * value;
      }
    }
    return norms;
  }
}
