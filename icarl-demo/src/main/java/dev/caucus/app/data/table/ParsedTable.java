package dev.caucus.app.data.table;

import org.jspecify.annotations.Nullable;

/**
 * What the reader of one format returns.
 *
 * @param labels absent if the labels come from another file
 */
public record ParsedTable(float[][] features, @Nullable Labels labels, SourceFile origin) {}
