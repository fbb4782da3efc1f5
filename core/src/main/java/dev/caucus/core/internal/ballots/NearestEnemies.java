package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import dev.caucus.core.internal.ivf.KnnLists;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;

/**
 * Finds each voter's k nearest enemies, with their exact squared distances.
 *
 * <p>A voter's limit is always an upper bound on the k-th distance, so its k nearest enemies always
 * pass. Pairs that pass wait in a buffer, since most are ruled out for free once the limits have
 * fallen. A tight sketch lowers the limits by itself. A short one cannot, so there a pair that
 * looks to be among the k nearest is estimated at once.
 *
 * <p>Each of the three measures keeps its own k smallest values, and sees a pair at most once, so
 * no enemy is counted twice.
 */
final class NearestEnemies {

  private static final int MOST_PENDING = 1 << 23;

  private final Screening screening;
  private final Sketch sketch;
  private final Sweep sweep;
  private final int[] labels;
  private final int[] rowAt;
  private final boolean breaksTies;
  private final KnnLists sketched;
  private final KnnLists estimated;
  private final KnnLists exact;

  private NearestEnemies(Screening screening, int k, boolean breaksTies) {
    this.screening = screening;
    this.breaksTies = breaksTies;
    ClassLayout layout = screening.layout();
    sketch = screening.sketch();
    sweep = screening.enemies(k == 1 && !layout.hasMixedRun());
    labels = layout.labels();
    rowAt = layout.rowAt();
    sketched = new KnnLists(layout.size(), k);
    estimated = new KnnLists(layout.size(), k);
    exact = new KnnLists(layout.size(), k);
    for (KnnLists lists : List.of(sketched, estimated, exact)) {
      IntStream.range(0, layout.voters()).forEach(at -> lists.clear(at, Double.POSITIVE_INFINITY));
    }
  }

  /** The radius is infinite for a voter with fewer than k enemies. */
  static double[] squaredRadii(Screening screening, int k) {
    KnnLists lists = new NearestEnemies(screening, k, false).search();
    return IntStream.range(0, screening.layout().voters()).mapToDouble(lists::limit).toArray();
  }

  /** Each row's k nearest enemies, the lowest of equally near ones. All classes must vote. */
  static int[][] byRow(Screening screening, int k) {
    KnnLists lists = new NearestEnemies(screening, k, true).search();
    int[] rowAt = screening.layout().rowAt();
    int[][] enemies = new int[rowAt.length][];
    IntStream.range(0, rowAt.length).forEach(at -> enemies[rowAt[at]] = lists.of(at));
    return enemies;
  }

  private KnnLists search() {
    Workers workers = screening.workers();
    int capacity = Math.max(1 << 12, MOST_PENDING / workers.threads());
    List<PendingPairs> buffers = new CopyOnWriteArrayList<>();
    screening.run(
        "Finding neighbours",
        sweep,
        () -> {
          PendingPairs waiting = new PendingPairs(capacity);
          buffers.add(waiting);
          return waiting;
        });
    workers.forEach(buffers.size(), i -> buffers.get(i).estimateAll());
    workers.forEach(buffers.size(), i -> buffers.get(i).measureExactly());
    return exact;
  }

  private void lowerBoth(KnnLists upperBounds, int i, int j, float upper) {
    if (upper < sweep.limits()[i]) {
      sweep.lowerLimit(i, (float) upperBounds.offer(i, j, upper));
    }
    if (upper < sweep.limits()[j]) {
      sweep.lowerLimit(j, (float) upperBounds.offer(j, i, upper));
    }
  }

  private void offer(int position, int enemy, double distance) {
    double kth = exact.offer(position, rowAt[enemy], distance);
    // Where only the distance matters, a flood of copies at 0 need not pass.
    sweep.lowerLimit(position, screening.limitBelow(breaksTies ? Math.nextUp(kth) : kth));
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
          !sketch.tight() && (upper < sketched.limit(i) || upper < sketched.limit(j));
      if (sketch.tight()) {
        lowerBoth(sketched, i, j, upper);
      } else if (promising) {
        sketched.offer(i, j, upper);
        sketched.offer(j, i, upper);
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
          offer(rows[p], columns[p], distance);
          offer(columns[p], rows[p], distance);
        }
      }
      size = 0;
    }

    private boolean passes(int p) {
      return sweep.passes(rows[p], columns[p], bounds[p]);
    }
  }
}
