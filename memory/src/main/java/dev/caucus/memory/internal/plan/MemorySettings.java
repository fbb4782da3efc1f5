package dev.caucus.memory.internal.plan;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.Selector;
import dev.caucus.memory.Codec;
import dev.caucus.memory.Shrinking;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told and a store does not remember.
 *
 * @param backend null to let each election choose
 * @param exactness makes an election approximate, or leaves it exact
 * @param heldBytes how much of a commit's encoded samples may stay on the heap
 */
public record MemorySettings<T>(
    Codec<T> codec,
    Selector selector,
    BallotKind ballotKind,
    @Nullable DistanceBackend backend,
    UnaryOperator<Election.Builder> exactness,
    int threads,
    long seed,
    Shrinking shrinking,
    boolean balanceArrivals,
    int batchSize,
    long heldBytes,
    ProgressListener progress) {}
