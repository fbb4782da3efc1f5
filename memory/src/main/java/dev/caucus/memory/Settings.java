package dev.caucus.memory;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.ProgressListener;
import dev.caucus.core.Selector;
import org.jspecify.annotations.Nullable;

/**
 * What a builder was told and a store does not remember.
 *
 * @param backend null to let each election choose
 */
record Settings<T>(
    Codec<T> codec,
    Selector selector,
    BallotKind ballotKind,
    @Nullable DistanceBackend backend,
    long seed,
    Shrinking shrinking,
    int batchSize,
    ProgressListener progress) {}
