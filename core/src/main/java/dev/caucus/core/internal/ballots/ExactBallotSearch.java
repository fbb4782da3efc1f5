package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.CentredVectors;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.distance.PruningPlanner;
import dev.caucus.core.internal.distance.PruningPlanner.PruningPlan;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Computes exact ballots in two sweeps, which together meet each pair once: one over pairs of
 * enemies for the radii, and one over pairs of classmates for the approvals.
 *
 * @param pruning gives, for a number of pairs, the plan for screening with a short sketch, or none
 */
public record ExactBallotSearch(
    TileBackend backend,
    BiFunction<PruningPlanner, Long, Optional<PruningPlan>> pruning,
    Workers workers)
    implements BallotSearch {

  @Override
  public List<Approvals> approvals(PointSet points, int[] voting, Neighbourhood neighbourhood) {
    ClassLayout layout = ClassLayout.of(points, voting);
    return layout.byClass(layout.voters() == 0 ? new Approvals[0] : sweep(layout, neighbourhood));
  }

  @Override
  public boolean isExact(PointSet points) {
    return true;
  }

  /** The first sweep alone: each voter's squared radius. */
  double[] radii(ClassLayout layout, Neighbourhood neighbourhood) {
    CentredVectors centred = CentredVectors.of(layout.rows(), layout.magnitude());
    try (Screening screening =
        plan(layout, centred)
            .map(plan -> Screening.open(layout, plan.sketch(), backend, workers))
            .orElseGet(() -> tight(layout, centred))) {
      return radii(screening, neighbourhood);
    }
  }

  /** The second sweep alone, for squared radii that were found elsewhere. */
  public static Approvals[] within(
      ClassLayout layout, double[] radii, int most, TileBackend backend, Workers workers) {
    Sketch sketch =
        Sketch.of(
            CentredVectors.of(layout.rows(), layout.magnitude()), backend.hostKernel(), workers);
    try (Screening tight = Screening.open(layout, sketch, backend, workers)) {
      return collect(tight, radii, most);
    }
  }

  @Override
  public int[] nearestEnemies(PointSet points) {
    ClassLayout layout = ClassLayout.of(points, points.classes());
    int[] rowAt = layout.rowsIn(points);
    if (layout.runs() < 2) {
      return IntStream.of(rowAt).map(row -> NearestEnemies.NONE).toArray();
    }
    try (Screening tight = tight(layout, CentredVectors.of(layout.rows(), layout.magnitude()))) {
      return NearestEnemies.find(tight, rowAt);
    }
  }

  private Approvals[] sweep(ClassLayout layout, Neighbourhood neighbourhood) {
    CentredVectors centred = CentredVectors.of(layout.rows(), layout.magnitude());
    Optional<PruningPlan> plan =
        neighbourhood.stopsAtEnemy() ? plan(layout, centred) : Optional.empty();
    double[] radii = null;
    if (plan.isPresent()) {
      try (Screening pruned = Screening.open(layout, plan.get().sketch(), backend, workers)) {
        radii = radii(pruned, neighbourhood);
        if (plan.get().fasterWithinClasses()) {
          return collect(pruned, radii, neighbourhood.most());
        }
      }
    }
    try (Screening tight = tight(layout, centred)) {
      if (radii == null) {
        radii = radii(tight, neighbourhood);
      }
      return collect(tight, radii, neighbourhood.most());
    }
  }

  private Optional<PruningPlan> plan(ClassLayout layout, CentredVectors centred) {
    return pruning.apply(
        new PruningPlanner(centred, layout.runOf(), backend.hostKernel(), workers),
        layout.enemyPairs());
  }

  private static Approvals[] collect(Screening screening, double[] radii, int most) {
    return most == Neighbourhood.NO_LIMIT
        ? LocalSets.collect(screening, radii)
        : NearestClassmates.collect(screening, radii, most);
  }

  private Screening tight(ClassLayout layout, CentredVectors centred) {
    return Screening.open(
        layout, Sketch.of(centred, backend.hostKernel(), workers), backend, workers);
  }

  private static double[] radii(Screening screening, Neighbourhood neighbourhood) {
    if (neighbourhood.stopsAtEnemy()) {
      return EnemyRadii.squaredRadii(screening, neighbourhood.enemyRank());
    }
    double[] unbounded = new double[screening.layout().voters()];
    Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
    return unbounded;
  }
}
