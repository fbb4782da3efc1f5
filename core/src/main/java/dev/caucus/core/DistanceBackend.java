package dev.caucus.core;

import dev.caucus.core.internal.distance.CpuBackend;

/**
 * The hardware path on which distances are screened. Every back end gives the same ballots, bit for
 * bit, so the choice is one of speed alone.
 *
 * <p>Take one from the methods here or from {@code caucus-gpu}. This interface is not for others to
 * implement.
 */
public interface DistanceBackend {
  /**
   * Returns {@link #simd()} where it can run, and else {@link #scalar()}, whose description then
   * says what would have made it faster. It never loads OpenCL.
   */
  static DistanceBackend auto() {
    return CpuBackend.best();
  }

  /** Returns the plain Java back end, which needs no JVM flags. */
  static DistanceBackend scalar() {
    return CpuBackend.scalar();
  }

  /**
   * Returns the Vector API back end.
   *
   * @throws UnsupportedOperationException with the reason, if it cannot run; it needs {@code
   *     --add-modules jdk.incubator.vector}
   */
  static DistanceBackend simd() {
    return CpuBackend.simd();
  }

  /** Returns a line for people that names the back end and the hardware it uses. */
  String description();
}
