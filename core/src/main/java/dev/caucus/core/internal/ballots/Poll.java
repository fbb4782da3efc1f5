package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Frame;
import dev.caucus.core.internal.distance.Pruner;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Computes exact ballots in two sweeps, which together meet each pair once: one over pairs of
 * enemies for the radii, and one over pairs of classmates for the approvals.
 *
 * @param most the longest ballot, or {@link #NO_LIMIT}
 */
public record Poll(
    boolean stopsAtEnemy, int most, TileBackend backend, Pruning pruning, Workers workers) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /** When to screen with a short sketch. */
  public enum Pruning {
    NEVER,
    WHERE_IT_PAYS,
    ALWAYS
  }

  /** Returns each class's approvals, by ascending label. */
  public List<Approvals> take(Layout layout) {
    Approvals[] byRun = layout.voters() == 0 ? new Approvals[0] : sweep(layout);
    Approvals[] byClass = new Approvals[layout.runs()];
    for (int run = 0; run < byClass.length; run++) {
      byClass[layout.classOfRun()[run]] =
          run < byRun.length ? byRun[run] : Approvals.none(layout.runSize(run));
    }
    return List.of(byClass);
  }

  private Approvals[] sweep(Layout layout) {
    Frame frame = Frame.of(layout.rows(), layout.magnitude());
    Optional<Pruner.Plan> plan = plan(layout, frame);
    double[] radii = null;
    if (plan.isPresent()) {
      try (Screening pruned = Screening.open(layout, plan.get().sketch(), backend, workers)) {
        radii = radii(pruned);
        if (plan.get().paysWithinClasses() && most == NO_LIMIT) {
          return LocalSets.collect(pruned, radii);
        }
      }
    }
    Sketch sketch = Sketch.of(frame, backend.hostKernel(), workers);
    try (Screening tight = Screening.open(layout, sketch, backend, workers)) {
      if (radii == null) {
        radii = radii(tight);
      }
      return most == NO_LIMIT
          ? LocalSets.collect(tight, radii)
          : NearestClassmates.collect(tight, radii, most);
    }
  }

  private double[] radii(Screening screening) {
    if (stopsAtEnemy) {
      return NearestEnemies.squaredRadii(screening);
    }
    double[] unbounded = new double[screening.layout().voters()];
    Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
    return unbounded;
  }

  private Optional<Pruner.Plan> plan(Layout layout, Frame frame) {
    if (!stopsAtEnemy) {
      return Optional.empty();
    }
    Pruner pruner = new Pruner(frame, layout.runOf(), backend.hostKernel(), workers);
    return switch (pruning) {
      case NEVER -> Optional.empty();
      case ALWAYS -> Optional.of(pruner.regardless());
      case WHERE_IT_PAYS ->
          pruner.whereItPays(
              IntStream.range(0, layout.voters())
                  .mapToLong(voter -> layout.size() - layout.endOfRunAt(voter))
                  .sum());
    };
  }
}
