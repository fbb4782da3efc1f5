package dev.caucus.core.internal.baselines;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Collects the k nearest of the rows that it is offered. Of two equally near, the lower wins. */
public final class NearestRows {
  private final int[] rows;
  private final double[] distances;
  private int size;

  public NearestRows(int k) {
    rows = new int[k];
    distances = new double[k];
  }

  public void offer(int row, double distance) {
    if (size == rows.length && !precedes(row, distance, size - 1)) {
      return;
    }
    int place = size < rows.length ? size++ : size - 1;
    for (; place > 0 && precedes(row, distance, place - 1); place--) {
      rows[place] = rows[place - 1];
      distances[place] = distances[place - 1];
    }
    rows[place] = row;
    distances[place] = distance;
  }

  /** The rows, nearest first. */
  public int[] rows() {
    return Arrays.copyOf(rows, size);
  }

  /**
   * Whether a label wins the vote of neighbours that are listed nearest first. The commonest label
   * wins, a tie goes to the one with the nearest member, and without neighbours none wins.
   */
  public static boolean classifiesAs(int label, int[] neighbours, IntUnaryOperator labelOf) {
    boolean wins = false;
    int most = 0;
    for (int neighbour : neighbours) {
      int votes = 0;
      for (int other : neighbours) {
        votes += labelOf.applyAsInt(other) == labelOf.applyAsInt(neighbour) ? 1 : 0;
      }
      if (votes > most) {
        most = votes;
        wins = labelOf.applyAsInt(neighbour) == label;
      }
    }
    return wins;
  }

  private boolean precedes(int row, double distance, int place) {
    return distance < distances[place] || (distance == distances[place] && row < rows[place]);
  }
}
