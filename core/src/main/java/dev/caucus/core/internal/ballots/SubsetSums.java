package dev.caucus.core.internal.ballots;

import java.util.Arrays;

/**
 * Sums the voters' values over the supporters of many candidates of a component at once.
 *
 * <p>That is the product of a bit matrix and a vector, done by the method of four Russians: a table
 * holds the sum of every subset of eight voters, so eight approvals cost one look-up. All
 * candidates use the tables of 64 voters while those are in the first-level cache, for which their
 * bitmaps are copied word by word. Unlike a masked vector sum, this rounds alike on every machine,
 * and needs no JVM flag.
 */
public final class SubsetSums {
  private static final int SUBSETS = 1 << Byte.SIZE;
  private static final int PER_WORD = Long.BYTES * SUBSETS;

  private final int[] voters;
  private final int[] candidates;
  // By word, and then by candidate.
  private final long[][] words;
  private final double[] sums;
  private int count;

  /**
   * Takes the component's voters in the order of the bitmaps, and the candidates that those belong
   * to.
   */
  SubsetSums(int[] voters, int[] candidates, long[][] bitmaps) {
    this.voters = voters;
    this.candidates = candidates;
    count = candidates.length;
    sums = new double[count];
    words = new long[(voters.length + Long.SIZE - 1) / Long.SIZE][count];
    for (int i = 0; i < count; i++) {
      for (int word = 0; word < words.length; word++) {
        words[word][i] = bitmaps[i][word];
      }
    }
  }

  /** The look-ups and additions that {@link #compute} takes. */
  public long cost() {
    return (long) (count + SUBSETS) * voters.length / Byte.SIZE;
  }

  /** Leaves a candidate out from now on. */
  public void remove(int candidate) {
    for (int i = 0; i < count; i++) {
      if (candidates[i] == candidate) {
        count--;
        candidates[i] = candidates[count];
        for (long[] column : words) {
          column[i] = column[count];
        }
      }
    }
  }

  /**
   * Takes a value for each voter of the election, and writes a sum for each of its own candidates.
   */
  public void compute(double[] values, double[] byCandidate) {
    Arrays.fill(sums, 0, count, 0);
    for (int word = 0; word < words.length; word++) {
      add(values, word);
    }
    for (int i = 0; i < count; i++) {
      byCandidate[candidates[i]] = sums[i];
    }
  }

  private void add(double[] values, int word) {
    // Made here, so that the compiler knows its length and checks no look-up against it.
    double[] table = new double[PER_WORD];
    for (int i = 0; i < Math.min(Long.SIZE, voters.length - word * Long.SIZE); i++) {
      int first = i / Byte.SIZE * SUBSETS;
      int without = 1 << (i % Byte.SIZE);
      double value = values[voters[word * Long.SIZE + i]];
      for (int subset = first; subset < first + without; subset++) {
        table[subset + without] = table[subset] + value;
      }
    }
    long[] column = words[word];
    for (int i = 0; i < count; i++) {
      sums[i] +=
          over(table, (int) column[i], 0)
              + over(table, (int) (column[i] >>> Integer.SIZE), PER_WORD / 2);
    }
  }

  private static double over(double[] table, int bits, int at) {
    return (table[at + (bits & 0xff)] + table[at + SUBSETS + (bits >>> 8 & 0xff)])
        + (table[at + 2 * SUBSETS + (bits >>> 16 & 0xff)]
            + table[at + 3 * SUBSETS + (bits >>> 24)]);
  }
}
