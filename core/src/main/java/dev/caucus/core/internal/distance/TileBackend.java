package dev.caucus.core.internal.distance;

import dev.caucus.core.DistanceBackend;
import dev.caucus.core.internal.Workers;

/**
 * What a back end implements. It only screens: it reports each pair that passes once, and may
 * report others of the sweep too. The ballots are then settled by the definition of distance.
 */
public interface TileBackend extends DistanceBackend {
  /** Packs or uploads a sketch. Its first so many vectors will only be rows, each used once. */
  Tiles load(Sketch sketch, int onlyRows, Workers workers);

  /** How many floats to load at a time, where a search can choose. A device is slow to set up. */
  default int batchFloats() {
    return 1 << 25;
  }

  /** Whether several threads may each load and screen a sketch of their own. */
  default boolean runsBatchesInParallel() {
    return false;
  }

  /** The CPU code for what is not done in tiles. */
  default Kernel hostKernel() {
    return CpuBackend.best().hostKernel();
  }

  /** A loaded sketch. */
  interface Tiles extends AutoCloseable {
    /** The side of a tile. Tiles start at its multiples. */
    int edge();

    /** Returns a scanner for one thread. */
    Scanner newScanner();

    @Override
    default void close() {}
  }

  /** Screens the pairs of a sweep that lie in one tile. */
  @FunctionalInterface
  interface Scanner {
    void scan(int firstRow, int firstColumn, Sweep sweep, Sweep.PairConsumer hits);
  }
}
