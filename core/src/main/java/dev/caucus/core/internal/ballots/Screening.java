package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The three measures of a pair, from the cheapest to the one that decides: a sketch's bound on a
 * back end, a float estimate from all the features, and the exact distance.
 */
record Screening(
    ClassLayout layout, Sketch sketch, TileBackend.Tiles tiles, Kernel kernel, Workers workers)
    implements AutoCloseable {

  /** Each voter with its later enemies. At first, every such pair passes. */
  Sweep enemies(boolean nearestOnly) {
    float[] limits = limits(voter -> Double.POSITIVE_INFINITY);
    return new Sweep(
        each(layout::endOfRunAt), each(position -> layout.size()), limits, nearestOnly);
  }

  /** Each voter with its later classmates, as far as the squared radii reach. */
  Sweep classmates(double[] radii) {
    return new Sweep(
        each(position -> position + 1),
        each(layout::endOfRunAt),
        limits(voter -> radii[voter]),
        false);
  }

  private int[] each(IntUnaryOperator ofPosition) {
    return IntStream.range(0, layout.size()).map(ofPosition).toArray();
  }

  private float[] limits(IntToDoubleFunction radius) {
    float[] limits = new float[layout.size()];
    for (int i = 0; i < limits.length; i++) {
      limits[i] = limitBelow(i < layout.voters() ? radius.applyAsDouble(i) : 0);
    }
    return limits;
  }

  /** The limit that lets every pair strictly nearer than a squared distance pass. */
  float limitBelow(double squaredDistance) {
    return squaredDistance == 0 ? Float.NEGATIVE_INFINITY : sketch.limitFor(squaredDistance);
  }

  /** Screens a sweep. Each thread has hits of its own, and all pairs of a row go to one thread. */
  void run(String stage, Sweep sweep, Supplier<Sweep.PairConsumer> newHits) {
    workers.listener().onExactSearch(stage);
    sweep.run(tiles, layout.voters(), workers, stage, newHits);
  }

  /** A sum of squares has no cancellation, so its error is relative, but for underflow. */
  float estimate(int i, int j) {
    return kernel.squaredDistance(layout.rows()[i], layout.rows()[j]);
  }

  /** The lower bound that an estimate gives, in the sketch's unit. Overflow proves nothing. */
  float lowerBound(float estimate) {
    return Float.isInfinite(estimate)
        ? 0
        : ExactDistance.roundDown((estimate - errorOf(estimate)) * sketch.unit());
  }

  float upperBound(float estimate) {
    return sketch.limitFor(estimate + errorOf(estimate));
  }

  private double errorOf(float estimate) {
    int width = layout.rows()[0].length;
    return estimate * ExactDistance.errorAfter(2L * width + 8) + width * 0x1p-140;
  }

  double exact(int i, int j) {
    return ExactDistance.squaredDistance(layout.rows()[i], layout.rows()[j]);
  }

  @Override
  public void close() {
    tiles.close();
  }
}
