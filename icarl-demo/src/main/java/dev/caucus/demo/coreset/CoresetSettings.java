package dev.caucus.demo.coreset;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.data.training.ImageData;
import dev.caucus.embed.Precision;
import org.jspecify.annotations.Nullable;

/**
 * What the trials in one folder have in common.
 *
 * @param features a row for each training image, or null to train an extractor for them
 * @param epochs of each classifier
 */
public record CoresetSettings(
    ImageData data,
    float @Nullable [][] features,
    int extractorEpochs,
    BallotKind ballots,
    DistanceBackend backend,
    int epochs,
    Precision precision,
    long seed) {}
