package dev.caucus.data.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the user says about a data set. Whatever is null is detected, or has its default. */
public record ReadOptions(
    FileLayout layout, ColumnChoice columns, ValueRules values, EmbeddedColumns embedded) {

  public ReadOptions withLabel(String column) {
    return new ReadOptions(
        layout,
        new ColumnChoice(column, columns.featureArray(), columns.ignored(), columns.categories()),
        values,
        embedded);
  }

  public ReadOptions withEmbedded(String column) {
    return new ReadOptions(
        layout, columns, values, new EmbeddedColumns(List.of(column), embedded.when()));
  }

  /**
   * The columns of text or pictures that an encoder is to turn into features.
   *
   * @param columns empty to leave the choice to the reader
   */
  public record EmbeddedColumns(List<String> columns, When when) {
    /** When texts or pictures give the features. */
    public enum When {
      NEVER,
      /** If they are named, or the data has no other features. */
      IF_NEEDED,
      /** No other features will do, and labels are optional. */
      ALWAYS
    }
  }

  /** Where the table stands in its file, and how it is spelled. */
  public record FileLayout(
      @Nullable Charset encoding,
      @Nullable Character separator,
      @Nullable Character decimalMark,
      @Nullable Boolean header,
      int skippedLines,
      @Nullable String sheet) {}

  /**
   * What the columns are for. Each is given by its name or number.
   *
   * @param label a column, a range of one-hot columns, or an array of an archive
   * @param featureArray the array of an archive, or the column of lists, that holds the features
   * @param ignored columns, or ranges of them, that are no features
   * @param categories columns that hold categories, whatever they look like
   */
  public record ColumnChoice(
      @Nullable String label,
      @Nullable String featureArray,
      List<String> ignored,
      List<String> categories) {}

  /**
   * How values become features.
   *
   * @param gaps by default they are filled in a table's columns, and refused in vectors
   * @param gapWords what stands for a gap, besides the usual words
   * @param rescaling what will be applied later, which spares the note on unequal scales
   */
  public record ValueRules(
      @Nullable Gaps gaps, Set<String> gapWords, TextColumns textColumns, Rescaling rescaling) {
    /** A NaN in an embedding is a fault of what made it, so it takes an option to pass one. */
    public boolean allowGapsInVectors() {
      return gaps == Gaps.FILL || gaps == Gaps.SKIP;
    }
  }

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
}
