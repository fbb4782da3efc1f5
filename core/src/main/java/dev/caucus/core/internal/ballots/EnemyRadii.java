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
final class EnemyRadii {

  private static final int MOST_PENDING = 1 << 23;

  private final Screening screening;
  private final Sketch sketch;
  private final Sweep sweep;
  private final int[] labels;
  private final SmallestValues sketched;
  private final SmallestValues estimated;
  private final SmallestValues exact;

  private EnemyRadii(Screening screening, int k) {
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
    return new EnemyRadii(screening, k).search();
  }

  private double[] search() {
    Workers workers = screening.workers();
    int capacity = Math.max(1 << 12, MOST_PENDING / workers.threads());
    List<PendingPairs> buffers = new CopyOnWriteArrayList<>();
    screening.run(
        "Finding nearest enemies",
        sweep,
        () -> {
          PendingPairs waiting = new PendingPairs(capacity);
          buffers.add(waiting);
          return waiting;
        });
    workers.forEach(buffers.size(), i -> buffers.get(i).estimateAll());
    workers.forEach(buffers.size(), i -> buffers.get(i).measureExactly());
    return IntStream.range(0, screening.layout().voters()).mapToDouble(exact::kth).toArray();
  }

  private void lowerBoth(SmallestValues upperBounds, int i, int j, float upper) {
    if (upper < sweep.limits()[i]) {
      sweep.lowerLimit(i, (float) upperBounds.offer(i, upper));
    }
    if (upper < sweep.limits()[j]) {
      sweep.lowerLimit(j, (float) upperBounds.offer(j, upper));
    }
  }

  /** One thread's pairs that may yet be nearest. */
  private final class PendingPairs implements Sweep.PairConsumer {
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
      float upper = sketch.upperBound(i, j, bound);
      boolean promising =
          !sketch.tight() && (sketched.wouldKeep(i, upper) || sketched.wouldKeep(j, upper));
      if (sketch.tight()) {
        lowerBoth(sketched, i, j, upper);
      } else if (promising) {
        sketched.offer(i, upper);
        sketched.offer(j, upper);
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
      lowerBoth(estimated, i, j, screening.upperBound(estimate));
      return screening.lowerBound(estimate);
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
        estimateAll();
        measureExactly();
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

    void estimateAll() {
      for (int p = 0; p < size; p++) {
        if (!isEstimated[p] && passes(p)) {
          Workers.checkCancelled();
          bounds[p] = estimate(rows[p], columns[p]);
        }
      }
    }

    void measureExactly() {
      for (int p = 0; p < size; p++) {
        if (passes(p)) {
          Workers.checkCancelled();
          double distance = screening.exact(rows[p], columns[p]);
          sweep.lowerLimit(rows[p], screening.limitBelow(exact.offer(rows[p], distance)));
          sweep.lowerLimit(columns[p], screening.limitBelow(exact.offer(columns[p], distance)));
        }
      }
      size = 0;
    }

    private boolean passes(int p) {
      return sweep.passes(rows[p], columns[p], bounds[p]);
    }
  }
}
