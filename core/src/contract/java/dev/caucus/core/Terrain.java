package dev.caucus.core;

import java.util.Random;

/** Kinds of data, most of them made to defeat a bound on distances. */
public enum Terrain {
  CLUSTERS((random, label, k, hidden) -> random.nextGaussian() + (k % 3 == label % 3 ? 2 : 0)),
  /** Small integers: ties and duplicates, within and across classes. */
  LATTICE((random, label, k, hidden) -> k < 4 ? random.nextInt(3) + (k == 0 ? label : 0) : 1),
  NEAR_A_MILLION((random, label, k, hidden) -> 1e6 + random.nextInt(8) / 8.0 + label / 4.0),
  /** Two far islands, so that no centre is near the points and every dot product cancels. */
  ISLANDS((random, label, k, hidden) -> Math.signum(hidden) * 1e6 + random.nextInt(6) + label),
  /** On a line: nothing is left out of the projection, whose bound then touches the distance. */
  LINE((random, label, k, hidden) -> (Math.rint(hidden * 9) + 12 * label) * (k % 5 - 2.5)),
  /** The labels hide in a faint feature, which the principal directions leave out. */
  FAINT_SIGNAL(
      (random, label, k, hidden) ->
          k == 0 ? (label + random.nextInt(3) / 4.0) / 64 : Math.rint(hidden) * 100 * (k % 7)),
  /** Distances that differ in their last bits. */
  NEAR_TIES(
      (random, label, k, hidden) ->
          (k < 3 ? random.nextInt(2) + label : 1) * (1 + random.nextInt(3) * 0x1p-23)),
  HUGE((random, label, k, hidden) -> (random.nextDouble() * 2 - 1) * Float.MAX_VALUE),
  SUBNORMAL((random, label, k, hidden) -> (random.nextInt(9) + label) * (double) Float.MIN_VALUE),
  /** A few giants set the scale, at which the squares of all others underflow. */
  GIANTS_AND_DUST(
      (random, label, k, hidden) -> random.nextGaussian() * (hidden > 2 ? 1e30 : 1e-12)),
  ONE_SPOT((random, label, k, hidden) -> 7);

  private interface Feature {
    double draw(Random random, int label, int k, double hidden);
  }

  private final Feature feature;

  Terrain(Feature feature) {
    this.feature = feature;
  }

  public Points points(long seed, int size, int dimension, int classes) {
    Random random = new Random(seed);
    float[][] features = new float[size][dimension];
    int[] labels = new int[size];
    for (int row = 0; row < size; row++) {
      int label = random.nextInt(classes);
      double hidden = random.nextGaussian();
      for (int k = 0; k < dimension; k++) {
        features[row][k] = (float) feature.draw(random, label, k, hidden);
      }
      labels[row] = 7 * label - 10;
    }
    return Points.of(features, labels);
  }
}
