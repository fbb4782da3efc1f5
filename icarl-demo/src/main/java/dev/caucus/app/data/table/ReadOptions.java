package dev.caucus.app.data.table;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a table. Whatever is null is detected.
 *
 * @param labelColumn a column, or an array of an archive
 * @param ignored columns, or ranges of them, that are no features
 * @param featureArray the array of an archive that holds the features
 */
public record ReadOptions(
    @Nullable String labelColumn,
    List<String> ignored,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    int skippedLines,
    @Nullable String featureArray) {}
