package dev.caucus.spark.internal;

/** Packs things of given sizes into bins. */
final class Packing {
  private Packing() {}

  /**
   * Gives each its bin, from 0 on and in their order. One that is too large has a bin to itself.
   */
  static int[] inOrder(long[] sizes, long room) {
    int[] bins = new int[sizes.length];
    long used = 0;
    for (int i = 0, bin = 0; i < sizes.length; i++) {
      if (used > 0 && used + sizes[i] > room) {
        bin++;
        used = 0;
      }
      used += sizes[i];
      bins[i] = bin;
    }
    return bins;
  }
}
