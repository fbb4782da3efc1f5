package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Finds each voter's exact squared distance to its k-th nearest enemy.
 *
 * <p>A voter's limit is always an upper bound on that distance, so its k nearest enemies always
 * pass. Pairs that pass wait in a buffer, since most are ruled out for free once the limits have
 * fallen. A tight sketch lowers the limits by itself. A short one cannot, so there a pair that
 * looks to be among the k nearest is estimated at once.
 *
 * <p>Each of the three measures keeps its own k smallest values, and sees a pair at most once, so
 * no enemy is counted twice.
 */
final class NearestEnemies {
  static final String STAGE = "Finding nearest enemies";

  private static final int MOST_WAITING = 1 << 23;

  private final Screening screening;
  private final Sketch sketch;
  private final Sweep sweep;
  private final int[] labels;
  private final SmallestValues sketched;
  private final SmallestValues estimated;
  private final SmallestValues exact;

  private NearestEnemies(Screening screening, int k) {
    this.screening = screening;
    sketch = screening.sketch();
    sweep = screening.enemies(k == 1 && !screening.layout().hasMixedRun());
    labels = screening.layout().labels();
    int voters = screening.layout().voters();
    sketched = new SmallestValues(voters, k);
    estimated = new SmallestValues(voters, k);
    exact = new SmallestValues(voters, k);
  }

  /** The radius is infinite for a voter with fewer than k enemies. */
  static double[] squaredRadii(Screening screening, int k) {
    return new NearestEnemies(screening, k).search();
  }

  private double[] search() {
    Workers workers = screening.workers();
    int capacity = Math.max(1 << 12, MOST_WAITING / workers.threads());
    List<PendingPairs> buffers = new CopyOnWriteArrayList<>();
    screening.run(
        STAGE,
        sweep,
        () -> {
          PendingPairs waiting = new PendingPairs(capacity);
          buffers.add(waiting);
          return waiting;
        });
    workers.forEach(buffers.size(), i -> buffers.get(i).refine());
    workers.forEach(buffers.size(), i -> buffers.get(i).settle());
    return IntStream.range(0, screening.layout().voters()).mapToDouble(exact::kth).toArray();
  }

  private void lowerBoth(SmallestValues upperBounds, int i, int j, float above) {
    if (above < sweep.limits()[i]) {
      sweep.lower(i, (float) upperBounds.offer(i, above));
    }
    if (above < sweep.limits()[j]) {
      sweep.lower(j, (float) upperBounds.offer(j, above));
    }
  }

  /** One thread's pairs that may yet be nearest. */
  private final class PendingPairs implements Sweep.Hits {
    private final int capacity;
    private int[] rows = new int[1 << 10];
    private int[] columns = new int[rows.length];
    private float[] bounds = new float[rows.length];
    private boolean[] isEstimated = new boolean[rows.length];
    private int size;

    PendingPairs(int capacity) {
      this.capacity = capacity;
    }

    @Override
    public void accept(int i, int j, float bound) {
      if (labels[i] == labels[j] || !sweep.passes(i, j, bound)) {
        return;
      }
      float above = sketch.above(i, j, bound);
      boolean promising =
          !sketch.tight() && (sketched.wouldKeep(i, above) || sketched.wouldKeep(j, above));
      if (sketch.tight()) {
        lowerBoth(sketched, i, j, above);
      } else if (promising) {
        sketched.offer(i, above);
        sketched.offer(j, above);
        bound = estimate(i, j);
      }
      if (size == rows.length) {
        makeRoom();
      }
      rows[size] = i;
      columns[size] = j;
      isEstimated[size] = promising;
      bounds[size++] = bound;
    }

    /** Lowers the pair's limits, and returns a close lower bound. */
    private float estimate(int i, int j) {
      float estimate = screening.estimate(i, j);
      lowerBoth(estimated, i, j, screening.above(estimate));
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
        isEstimated = Arrays.copyOf(isEstimated, rows.length);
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
          isEstimated[kept] = isEstimated[p];
          bounds[kept++] = bounds[p];
        }
      }
      size = kept;
    }

    void refine() {
      for (int p = 0; p < size; p++) {
        if (!isEstimated[p] && passes(p)) {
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
          sweep.lower(rows[p], screening.limitBelow(exact.offer(rows[p], distance)));
          sweep.lower(columns[p], screening.limitBelow(exact.offer(columns[p], distance)));
        }
      }
      size = 0;
    }

    private boolean passes(int p) {
      return sweep.passes(rows[p], columns[p], bounds[p]);
    }
  }
}
