package dev.caucus.core.internal.ivf;

import java.util.Arrays;

/**
 * For each row, the k nearest others that it was offered strictly within its radius, and of equally
 * near ones those with the lowest numbers. The order of the offers and repeats change nothing.
 * Thread-safe.
 */
public final class KnnLists {
  /** In an empty place, whose distance is the radius. It loses no tie. */
  private static final int NONE = -1;

  private static final int LOCKS = 256;

  private final int k;
  private final double[] distances;
  private final int[] others;
  private final Object[] locks = new Object[LOCKS];

  /** Has room for so many rows, whose radii are 0 until they are cleared. */
  public KnnLists(int rows, int k) {
    if ((long) rows * k > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          rows + " rows with " + k + " neighbours each are too many for one machine");
    }
    this.k = k;
    distances = new double[rows * k];
    others = new int[rows * k];
    Arrays.setAll(locks, i -> new Object());
  }

  /** Empties a row's list. With a squared radius of 0 it stays empty. */
  public void clear(int row, double radius) {
    Arrays.fill(distances, row * k, (row + 1) * k, radius);
    Arrays.fill(others, row * k, (row + 1) * k, NONE);
  }

  /** Returns the row's limit from now on. */
  public double offer(int row, int other, double distance) {
    int first = row * k;
    int last = first + k - 1;
    synchronized (locks[row % LOCKS]) {
      int place = last + 1;
      while (place > first && precedes(distance, other, place - 1)) {
        place--;
      }
      if (place <= last && (place == first || others[place - 1] != other)) {
        System.arraycopy(distances, place, distances, place + 1, last - place);
        System.arraycopy(others, place, others, place + 1, last - place);
        distances[place] = distance;
        others[place] = other;
      }
      return distances[last];
    }
  }

  private boolean precedes(double distance, int other, int place) {
    return distance < distances[place] || (distance == distances[place] && other < others[place]);
  }

  /** The k-th squared distance, or the radius while there are fewer. */
  public double limit(int row) {
    return distances[row * k + k - 1];
  }

  /** Takes no lock, so it can miss a neighbour that another thread is moving. */
  boolean holds(int row, int other) {
    for (int place = row * k; place < (row + 1) * k; place++) {
      if (others[place] == other) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing from this number on can enter. */
  boolean isClosedTo(int row, int other) {
    synchronized (locks[row % LOCKS]) {
      return limit(row) == 0 && others[row * k + k - 1] <= other;
    }
  }

  /** The row's neighbours, the nearest first. */
  public int[] of(int row) {
    int end = row * k;
    while (end < (row + 1) * k && others[end] != NONE) {
      end++;
    }
    return Arrays.copyOfRange(others, row * k, end);
  }

  public double distance(int row, int rank) {
    return distances[row * k + rank];
  }
}
