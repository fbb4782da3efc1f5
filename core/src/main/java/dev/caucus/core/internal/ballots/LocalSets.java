package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import java.util.Arrays;

/**
 * Collects, for each voter, every classmate that is strictly within its radius.
 *
 * <p>A pair is met once, and both of its verdicts are noted at its earlier point, which belongs to
 * one thread. So the sweep needs no locks, and each class is mirrored afterwards.
 */
final class LocalSets implements Sweep.PairConsumer {
  private final Screening screening;
  private final ClassLayout layout;
  private final Sketch sketch;
  private final double[] radii;
  private final Sweep sweep;
  private final float[] surelyInside;
  private final IndexSet.Accumulator[] approved;
  private final IndexSet.Accumulator[] supporters;

  private LocalSets(Screening screening, double[] radii) {
    this.screening = screening;
    this.radii = radii;
    layout = screening.layout();
    sketch = screening.sketch();
    sweep = screening.classmates(radii);
    surelyInside = new float[radii.length];
    for (int voter = 0; voter < radii.length; voter++) {
      surelyInside[voter] = ExactDistance.roundDown(radii[voter] * sketch.unit());
    }
    approved = accumulators();
    supporters = accumulators();
  }

  /** Returns the approvals of each voting run. */
  static Profile[] collect(Screening screening, double[] radii) {
    LocalSets sets = new LocalSets(screening, radii);
    screening.run("Finding neighbours in each class", sets.sweep, () -> sets);
    Profile[] byRun = new Profile[sets.layout.votingRuns()];
    screening.workers().forEach(byRun.length, run -> byRun[run] = sets.finish(run));
    return byRun;
  }

  private IndexSet.Accumulator[] accumulators() {
    IndexSet.Accumulator[] accumulators = new IndexSet.Accumulator[radii.length];
    Arrays.setAll(
        accumulators, voter -> new IndexSet.Accumulator(layout.runSize(layout.runOf()[voter])));
    return accumulators;
  }

  @Override
  public void accept(int i, int j, float bound) {
    float upper;
    if (sketch.tight()) {
      upper = sketch.upperBound(i, j, bound);
    } else {
      float estimate = screening.estimate(i, j);
      bound = screening.lowerBound(estimate);
      upper = screening.upperBound(estimate);
    }
    boolean forward = upper < surelyInside[i];
    boolean backward = upper < surelyInside[j];
    if ((!forward && bound <= sweep.limits()[i]) || (!backward && bound <= sweep.limits()[j])) {
      double distance = screening.exact(i, j);
      forward = distance < radii[i];
      backward = distance < radii[j];
    }
    int later = j - layout.startOfRunAt(i);
    if (forward) {
      approved[i].add(later);
    }
    if (backward) {
      supporters[i].add(later);
    }
  }

  private Profile finish(int run) {
    int start = layout.runStarts()[run];
    int size = layout.runSize(run);
    IndexSet[] byVoter = new IndexSet[size];
    IndexSet[] byCandidate = new IndexSet[size];
    int[] buffer = new int[size];
    for (int i = 0; i < size; i++) {
      Workers.checkCancelled();
      byVoter[i] = approved[start + i].build();
      byCandidate[i] = supporters[start + i].build();
      mirror(byVoter[i], i, supporters, start, buffer);
      mirror(byCandidate[i], i, approved, start, buffer);
    }
    return new Profile(byVoter, byCandidate);
  }

  /** Enters a point at each later member of its set. */
  private static void mirror(
      IndexSet set, int point, IndexSet.Accumulator[] opposite, int start, int[] buffer) {
    for (int m = set.copyTo(buffer) - 1; m >= 0 && buffer[m] > point; m--) {
      opposite[start + buffer[m]].add(point);
    }
  }
}
