package dev.caucus.memory.internal.plan;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.Selector;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Shrinking;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told and a store does not remember.
 *
 * @param backend null to let each election choose
 * @param probes of approximate ballots: 0 to let a trial choose, and empty for exact ones
 * @param heldBytes how much of a commit's encoded samples may stay on the heap
 */
public record MemorySettings<T>(
    Codec<T> codec,
    Selector selector,
    BallotKind ballotKind,
    @Nullable DistanceBackend backend,
    OptionalInt probes,
    int threads,
    long seed,
    Shrinking shrinking,
    boolean balanceArrivals,
    int batchSize,
    long heldBytes,
    ProgressListener progress) {}
