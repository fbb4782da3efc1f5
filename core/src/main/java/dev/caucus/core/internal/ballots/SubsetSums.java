package dev.caucus.core.internal.ballots;

/**
 * Sums one district's values over a bitmap, four voters at a step (the method of four Russians). A
 * table holds the sum of every subset of each four, so a dense set costs a look-up for every four
 * bits. Unlike a masked vector sum, this rounds alike on every machine, and needs no JVM flag.
 */
public final class SubsetSums {
  private static final int GROUP = 4;
  private static final int SUBSETS = 1 << GROUP;
  private static final int PER_WORD = Long.SIZE / GROUP * SUBSETS;

  private final int[] voters;
  private final double[] table;

  /** Takes the district's voters, in the order of its bitmaps. */
  SubsetSums(int[] voters) {
    this.voters = voters;
    table = new double[(voters.length + Long.SIZE - 1) / Long.SIZE * PER_WORD];
  }

  /** Takes a value for each voter of the election. It costs about as much as four plain sums. */
  public void update(double[] values) {
    for (int i = 0; i < voters.length; i++) {
      int first = i / GROUP * SUBSETS;
      int without = 1 << (i % GROUP);
      double value = values[voters[i]];
      for (int subset = first; subset < first + without; subset++) {
        table[subset + without] = table[subset] + value;
      }
    }
  }

  double over(long[] words) {
    double total = 0;
    for (int w = 0; w < words.length; w++) {
      int low = (int) words[w];
      int high = (int) (words[w] >>> Integer.SIZE);
      total += overHalf(low, w * PER_WORD) + overHalf(high, w * PER_WORD + PER_WORD / 2);
    }
    return total;
  }

  private double overHalf(int bits, int at) {
    double low = (of(bits, at, 0) + of(bits, at, 1)) + (of(bits, at, 2) + of(bits, at, 3));
    double high = (of(bits, at, 4) + of(bits, at, 5)) + (of(bits, at, 6) + of(bits, at, 7));
    return low + high;
  }

  private double of(int bits, int at, int group) {
    return table[at + group * SUBSETS + ((bits >>> (group * GROUP)) & (SUBSETS - 1))];
  }
}
