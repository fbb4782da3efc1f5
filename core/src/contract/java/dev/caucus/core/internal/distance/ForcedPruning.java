package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.distance.PruningPlanner.PruningPlan;

/** Prunes whatever it costs, so that the bound can be tested on any data. */
public final class ForcedPruning {
  private ForcedPruning() {}

  public static PruningPlan plan(PruningPlanner planner) {
    PcaBasis basis =
        planner.fit(planner.draw(3072), Math.max(1, planner.centred().vectors().width() / 2));
    return new PruningPlan(
        PcaSketch.sketch(planner.centred(), basis, planner.kernel(), planner.workers()), true);
  }
}
