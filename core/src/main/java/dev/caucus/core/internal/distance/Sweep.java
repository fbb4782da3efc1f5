package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The pairs to screen: row i with the columns from {@code first[i]}, which is above i, to just
 * before {@code end[i]}. Neither array ever falls as i grows. A pair passes if its bound is at most
 * the larger of its two limits.
 *
 * <p>Threads lower the limits without locks. Every value ever written is a valid limit, so a stale
 * read or a lost write only lets more pairs pass.
 *
 * @param nearestOnly whether only each point's nearest pairs matter, so that a back end with a
 *     tight sketch may itself lower a limit to the upper bound of any pair in the sweep
 */
public record Sweep(int[] first, int[] end, float[] limits, boolean nearestOnly) {
  /** Takes the pairs that pass. */
  @FunctionalInterface
  public interface PairConsumer {
    void accept(int row, int column, float bound);

    /** Follows the last pair of these rows. Other threads may still be at earlier ones. */
    default void afterRows(int from, int to) {}
  }

  /**
   * Screens the pairs of the first so many rows. Each thread has hits of its own, and all pairs of
   * a row go to one thread.
   */
  public void run(
      TileBackend.Tiles tiles,
      int rows,
      Workers workers,
      String stage,
      Supplier<PairConsumer> newHits) {
    int edge = tiles.edge();
    int bands = (rows + edge - 1) / edge;
    IntUnaryOperator firstTile = band -> first[band * edge] / edge;
    IntUnaryOperator tileCount =
        band -> {
          int last = end[Math.min(rows, (band + 1) * edge) - 1];
          return first[band * edge] >= last
              ? 0
              : (last + edge - 1) / edge - firstTile.applyAsInt(band);
        };
    LongConsumer progress =
        workers.stage(stage, IntStream.range(0, bands).map(tileCount).asLongStream().sum());
    workers.forEachWithState(
        bands,
        () -> {
          TileBackend.Scanner scanner = tiles.newScanner();
          PairConsumer hits = newHits.get();
          return band -> {
            for (int tile = 0, count = tileCount.applyAsInt(band); tile < count; tile++) {
              Workers.checkCancelled();
              scanner.scan(band * edge, (firstTile.applyAsInt(band) + tile) * edge, this, hits);
              progress.accept(1);
            }
            hits.afterRows(band * edge, Math.min(rows, (band + 1) * edge));
          };
        });
  }

  public boolean passes(int row, int column, float bound) {
    return bound <= limits[row] || bound <= limits[column];
  }

  public void lowerLimit(int point, float limit) {
    if (limit < limits[point]) {
      limits[point] = limit;
    }
  }
}
