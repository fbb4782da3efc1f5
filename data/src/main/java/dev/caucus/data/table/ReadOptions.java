package dev.caucus.data.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a table. Whatever is null is detected, or has its default.
 *
 * @param labelColumn a column, a range of one-hot columns, or an array of an archive
 * @param ignored columns, or ranges of them, that are no features
 * @param featureArray the array of an archive, or the column of lists, that holds the features
 * @param categories columns that hold categories, whatever they look like
 * @param gapWords what stands for a gap, besides the usual words
 * @param gaps by default they are filled in a table's columns, and refused in vectors
 * @param rescalesColumns whether the columns will be brought to one scale
 */
public record ReadOptions(
    @Nullable String labelColumn,
    List<String> ignored,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    int skippedLines,
    @Nullable String featureArray,
    @Nullable String sheet,
    List<String> categories,
    Set<String> gapWords,
    @Nullable Gaps gaps,
    TextColumns textColumns,
    boolean rescalesColumns) {
  /** What happens to a row that lacks a value. */
  public enum Gaps {
    FILL,
    SKIP,
    REFUSE
  }

  /** What happens to a column that holds no numbers. */
  public enum TextColumns {
    ENCODE,
    IGNORE,
    REFUSE
  }

  /** A NaN in an embedding is a fault of what made it, so it takes an option to pass one. */
  public boolean allowsGapsInVectors() {
    return gaps == Gaps.FILL || gaps == Gaps.SKIP;
  }
}
