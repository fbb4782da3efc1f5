package dev.caucus.app.table;

import org.jspecify.annotations.Nullable;

/**
 * What the reader of one format returns.
 *
 * @param labels absent if the labels come from another file
 */
record Contents(float[][] features, @Nullable Labels labels, Origin origin) {}
