package dev.caucus.core.internal.ballots;

import java.util.Arrays;

/** For each of the first points, the k smallest values that it was offered. Thread-safe. */
final class SmallestValues {
  private static final int LOCKS = 256;

  private final int points;
  private final int k;
  // Each point's values, ascending.
  private final double[] values;
  private final Object[] locks = new Object[LOCKS];

  SmallestValues(int points, int k) {
    this.points = points;
    this.k = k;
    values = new double[Math.multiplyExact(points, k)];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    Arrays.setAll(locks, i -> new Object());
  }

  /** Returns the point's k-th smallest value from now on, which is infinite until there are k. */
  double offer(int point, double value) {
    if (point >= points) {
      return Double.POSITIVE_INFINITY;
    }
    int first = point * k;
    int last = first + k - 1;
    synchronized (locks[point % LOCKS]) {
      if (value < values[last]) {
        int place = last;
        for (; place > first && value < values[place - 1]; place--) {
          values[place] = values[place - 1];
        }
        values[place] = value;
      }
      return values[last];
    }
  }

  /** Whether a value would be kept. It takes no lock, so beside other threads it is a hint. */
  boolean wouldKeep(int point, double value) {
    return point < points && value < kth(point);
  }

  double kth(int point) {
    return values[point * k + k - 1];
  }
}
