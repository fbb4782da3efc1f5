package dev.caucus.data.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A data set as it was read, with at least two classes.
 *
 * @param features one value for each column in use, which the encoding makes fit for distances
 * @param labels each row's index into {@code classNames}
 * @param classNames by value if all are numbers, and otherwise in order of first appearance
 * @param labelSource where the labels came from, such as {@code column 5 'species'}
 * @param notes what was decided about the file, and warnings, one line each
 * @param numberInFile gives a row's number in the file, which is higher if rows were skipped
 * @param labelOrigin the file of labels, if they have one to themselves
 */
public record Table(
    float[][] features,
    FeatureEncoding encoding,
    int[] labels,
    List<String> classNames,
    String labelSource,
    List<String> notes,
    IntUnaryOperator numberInFile,
    SourceFile origin,
    @Nullable SourceFile labelOrigin) {
  public int[] numbersInFile(int[] rows) {
    return Arrays.stream(rows).map(numberInFile).toArray();
  }
}
