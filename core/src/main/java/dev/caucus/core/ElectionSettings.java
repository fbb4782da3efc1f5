package dev.caucus.core;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.ApproximateBallotSearch;
import dev.caucus.core.internal.ballots.BallotSearch;
import dev.caucus.core.internal.ballots.ExactBallotSearch;
import dev.caucus.core.internal.ballots.IvfSettings;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.PruningPlanner;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an election is held. Without a back end, the best is looked up only once one is needed.
 *
 * @param approximation null for exact ballots
 * @param accuracy collects the reports of approximate searches, from any thread
 */
record ElectionSettings(
    BallotKind kind,
    Ties ties,
    long seed,
    Workers workers,
    @Nullable TileBackend backend,
    boolean pruning,
    @Nullable IvfSettings approximation,
    List<BallotAccuracy> accuracy) {
  ElectionSettings withSeed(long other) {
    return new ElectionSettings(
        kind, ties, other, workers, backend, pruning, approximation, accuracy);
  }

  TileBackend chosenBackend() {
    return backend == null ? CpuBackend.best() : backend;
  }

  BallotSearch search() {
    var exact =
        pruning
            ? new ExactBallotSearch(chosenBackend(), PruningPlanner::planIfFaster, workers)
            : ExactBallotSearch.unpruned(chosenBackend(), workers);
    return approximation == null
        ? exact
        : new ApproximateBallotSearch(
            exact, approximation, report -> accuracy.add(new BallotAccuracy(report)));
  }
}
