package dev.caucus.core.internal.ballots;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.Kernel;
import dev.caucus.core.internal.distance.PointSet;
import dev.caucus.core.internal.distance.PruningPlanner;
import dev.caucus.core.internal.distance.PruningPlanner.PruningPlan;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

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
  public static ExactBallotSearch unpruned(TileBackend backend, Workers workers) {
    return new ExactBallotSearch(backend, (planner, pairs) -> Optional.empty(), workers);
  }

  @Override
  public List<Profile> approvals(PointSet points, int[] voting, Neighbourhood neighbourhood) {
    ClassLayout layout = ClassLayout.of(points, voting);
    return Profile.byClass(
        layout, layout.voters() == 0 ? new Profile[0] : sweep(layout, neighbourhood));
  }

  @Override
  public boolean isExact(PointSet points) {
    return true;
  }

  @Override
  public int[][] nearestEnemies(PointSet points, int k) {
    ClassLayout layout = ClassLayout.of(points, points.classes());
    if (layout.runs() < 2) {
      return new int[layout.size()][0];
    }
    try (Screening tight = open(layout, Optional.empty())) {
      return NearestEnemies.byRow(tight, k);
    }
  }

  /** The first sweep alone: each voter's squared radius. */
  double[] radii(ClassLayout layout, int enemyRank) {
    try (Screening screening = open(layout, plan(layout))) {
      return NearestEnemies.squaredRadii(screening, enemyRank);
    }
  }

  /** The second sweep alone, for squared radii that are known. */
  public Profile[] within(ClassLayout layout, double[] radii, int most) {
    try (Screening tight = open(layout, Optional.empty())) {
      return collect(tight, radii, most);
    }
  }

  private Profile[] sweep(ClassLayout layout, Neighbourhood neighbourhood) {
    if (!neighbourhood.stopsAtEnemy()) {
      return within(layout, layout.infiniteRadii(), neighbourhood.most());
    }
    Optional<PruningPlan> plan = plan(layout);
    double[] radii;
    try (Screening screening = open(layout, plan)) {
      radii = NearestEnemies.squaredRadii(screening, neighbourhood.enemyRank());
      if (plan.map(PruningPlan::fasterWithinClasses).orElse(true)) {
        return collect(screening, radii, neighbourhood.most());
      }
    }
    return within(layout, radii, neighbourhood.most());
  }

  private Optional<PruningPlan> plan(ClassLayout layout) {
    var planner =
        new PruningPlanner(layout.centred(), layout.runOf(), backend.hostKernel(), workers);
    return pruning.apply(planner, layout.enemyPairs());
  }

  /** Loads the plan's short sketch, or else the tight one. */
  private Screening open(ClassLayout layout, Optional<PruningPlan> plan) {
    Kernel kernel = backend.hostKernel();
    Sketch sketch =
        plan.map(PruningPlan::sketch).orElseGet(() -> Sketch.of(layout.centred(), kernel, workers));
    return new Screening(layout, sketch, backend.load(sketch, 0, workers), kernel, workers);
  }

  private static Profile[] collect(Screening screening, double[] radii, int most) {
    return most == Neighbourhood.NO_LIMIT
        ? LocalSets.collect(screening, radii)
        : NearestClassmates.collect(screening, radii, most);
  }
}
