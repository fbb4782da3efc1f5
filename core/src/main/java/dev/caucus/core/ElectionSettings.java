package dev.caucus.core;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.ballots.Poll;
import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.TileBackend;
import org.jspecify.annotations.Nullable;

/** How an election is held. Without a back end, the best is looked up only once one is needed. */
record ElectionSettings(
    Ties ties, long seed, Workers workers, @Nullable TileBackend backend, boolean pruning) {
  ElectionSettings withSeed(long other) {
    return new ElectionSettings(ties, other, workers, backend, pruning);
  }

  TileBackend chosenBackend() {
    return backend == null ? CpuBackend.best() : backend;
  }

  Poll poll(BallotKind kind) {
    return new Poll(
        kind.stopsAtEnemy(),
        kind.most(),
        chosenBackend(),
        pruning ? Poll.Pruning.WHERE_IT_PAYS : Poll.Pruning.NEVER,
        workers);
  }
}
