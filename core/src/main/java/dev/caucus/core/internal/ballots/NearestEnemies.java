package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * Finds each voter's exact squared distance to its nearest enemy.
 *
 * <p>A voter's limit is always an upper bound on that distance, so its nearest enemy always passes.
 * Pairs that pass wait in a buffer, since most are ruled out for free once the limits have fallen.
 * A tight sketch lowers the limits by itself. A short one cannot, so there the pair that looks the
 * nearest yet is estimated at once.
 */
final class NearestEnemies {
  private static final int MOST_WAITING = 1 << 23;

  private final Screening screening;
  private final Sketch sketch;
  private final Sweep sweep;
  private final float[] bestGuesses;
  // Doubles that are not negative order as their bits do.
  private final AtomicLongArray radii;

  private NearestEnemies(Screening screening) {
    this.screening = screening;
    sketch = screening.sketch();
    sweep = screening.enemies();
    bestGuesses = sweep.limits().clone();
    long[] far = new long[bestGuesses.length];
    Arrays.fill(far, Double.doubleToLongBits(Double.POSITIVE_INFINITY));
    radii = new AtomicLongArray(far);
  }

  static double[] squaredRadii(Screening screening) {
    return new NearestEnemies(screening).search();
  }

  private double[] search() {
    Workers workers = screening.workers();
    int capacity = Math.max(1 << 12, MOST_WAITING / workers.threads());
    List<PendingPairs> buffers = new CopyOnWriteArrayList<>();
    screening.run(
        "Finding nearest enemies",
        sweep,
        () -> {
          PendingPairs waiting = new PendingPairs(capacity);
          buffers.add(waiting);
          return waiting;
        });
    workers.forEach(buffers.size(), i -> buffers.get(i).refine());
    workers.forEach(buffers.size(), i -> buffers.get(i).settle());
    return IntStream.range(0, screening.layout().voters())
        .mapToDouble(voter -> Double.longBitsToDouble(radii.get(voter)))
        .toArray();
  }

  private void lowerBoth(int i, int j, float limit) {
    sweep.lower(i, limit);
    sweep.lower(j, limit);
  }

  /** One thread's pairs that may yet be nearest. */
  private final class PendingPairs implements Sweep.Hits {
    private final int capacity;
    private int[] rows = new int[1 << 10];
    private int[] columns = new int[rows.length];
    private float[] bounds = new float[rows.length];
    private int size;

    PendingPairs(int capacity) {
      this.capacity = capacity;
    }

    @Override
    public void accept(int i, int j, float bound) {
      if (!sweep.passes(i, j, bound)) {
        return;
      }
      float above = sketch.above(i, j, bound);
      if (sketch.tight()) {
        lowerBoth(i, j, above);
      } else if (above < bestGuesses[i] || above < bestGuesses[j]) {
        bestGuesses[i] = Math.min(bestGuesses[i], above);
        bestGuesses[j] = Math.min(bestGuesses[j], above);
        bound = estimate(i, j);
      }
      if (size == rows.length) {
        makeRoom();
      }
      rows[size] = i;
      columns[size] = j;
      bounds[size++] = bound;
    }

    /** Lowers the pair's limits, and returns a close lower bound. */
    private float estimate(int i, int j) {
      float estimate = screening.estimate(i, j);
      lowerBoth(i, j, screening.above(estimate));
      return screening.below(estimate);
    }

    private void makeRoom() {
      dropRuledOut();
      if (size <= rows.length / 2) {
        return;
      }
      if (2 * rows.length <= capacity) {
        rows = Arrays.copyOf(rows, 2 * rows.length);
        columns = Arrays.copyOf(columns, rows.length);
        bounds = Arrays.copyOf(bounds, rows.length);
      } else {
        refine();
        settle();
      }
    }

    private void dropRuledOut() {
      int kept = 0;
      for (int p = 0; p < size; p++) {
        if (passes(p)) {
          rows[kept] = rows[p];
          columns[kept] = columns[p];
          bounds[kept++] = bounds[p];
        }
      }
      size = kept;
    }

    void refine() {
      for (int p = 0; p < size; p++) {
        if (passes(p)) {
          Workers.checkCancelled();
          bounds[p] = estimate(rows[p], columns[p]);
        }
      }
    }

    void settle() {
      for (int p = 0; p < size; p++) {
        if (passes(p)) {
          Workers.checkCancelled();
          double distance = screening.exact(rows[p], columns[p]);
          long bits = Double.doubleToLongBits(distance);
          radii.accumulateAndGet(rows[p], bits, Math::min);
          radii.accumulateAndGet(columns[p], bits, Math::min);
          lowerBoth(rows[p], columns[p], screening.limitBelow(distance));
        }
      }
      size = 0;
    }

    private boolean passes(int p) {
      return sweep.passes(rows[p], columns[p], bounds[p]);
    }
  }
}
