package dev.caucus.core;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.PruningPlanner;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How an election is held. Without a back end, the best is looked up only once one is needed. */
record ElectionSettings(
    BallotKind kind,
    Ties ties,
    long seed,
    Workers workers,
    @Nullable TileBackend backend,
    boolean pruning) {
  ElectionSettings withSeed(long other) {
    return new ElectionSettings(kind, ties, other, workers, backend, pruning);
  }

  TileBackend chosenBackend() {
    return backend == null ? CpuBackend.best() : backend;
  }

  BallotSearch search() {
    return new ExactBallotSearch(
        chosenBackend(),
        pruning ? PruningPlanner::whereItPays : (planner, pairs) -> Optional.empty(),
        workers);
  }
}
