package dev.caucus.app.data.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data set as it was read, with at least two classes and only finite features.
 *
 * @param labels each row's index into {@code classNames}
 * @param classNames by value if all are numbers, and otherwise in order of first appearance
 * @param labelSource where the labels came from, such as {@code column 5 'species'}
 * @param notes what was decided about the file, and warnings, one line each
 * @param labelOrigin the file of labels, if they have one to themselves
 */
public record Table(
    float[][] features,
    int[] labels,
    List<String> classNames,
    String labelSource,
    List<String> notes,
    SourceFile origin,
    @Nullable SourceFile labelOrigin) {}
