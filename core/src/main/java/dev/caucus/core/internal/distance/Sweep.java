package dev.caucus.core.internal.distance;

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
  public interface Hits {
    void accept(int row, int column, float bound);
  }

  public boolean passes(int row, int column, float bound) {
    return bound <= limits[row] || bound <= limits[column];
  }

  public void lower(int point, float limit) {
    if (limit < limits[point]) {
      limits[point] = limit;
    }
  }
}
