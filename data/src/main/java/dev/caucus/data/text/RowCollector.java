package dev.caucus.data.text;

import dev.caucus.data.column.FeatureCollector;
import dev.caucus.data.column.LabelCollector;
import dev.caucus.data.column.ListColumn;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.SubsetWriter;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns records of text into features and labels, and refuses one of the wrong width. */
public final class RowCollector {
  private final TableSchema schema;
  private final RowLines lines;
  private final FeatureCollector featureCells;
  private final @Nullable ListColumn vectors;
  private final LabelCollector labels;
  private final Message raggedAdvice;

  /** The advice is for a record that has too many or too few fields. */
  public RowCollector(TableSchema schema, RowLines lines, Message raggedAdvice) {
    this.schema = schema;
    this.lines = lines;
    this.raggedAdvice = raggedAdvice;
    featureCells = new FeatureCollector(schema);
    vectors = schema.list() == Columns.NONE ? null : new ListColumn(schema);
    labels = new LabelCollector(schema);
  }

  void declare(IntFunction<FeatureCollector.Declared> ofColumn) {
    featureCells.declare(ofColumn);
  }

  /**
   * A row whose first field starts with #, such as {@code #N/A}, a colour or # itself, is no
   * comment.
   */
  public void addUnlessComment(TextRecord cells) {
    boolean hasFields = cells.size() > 1 || schema.columns().size() == 1;
    String note = cells.usedSize() == schema.columns().size() ? "(?s)#+ .*" : "(?s)#+( .*)?";
    if (!cells.startsLikeComment() || (hasFields && !cells.get(0).matches(note))) {
      add(cells);
    }
  }

  public void add(TextRecord cells) {
    lines.add(cells.firstLine(), cells.lastLine());
    int row = featureCells.addRow();
    int width = schema.columns().size();
    if (cells.size() < width || cells.usedSize() > width) {
      throw ragged(cells, row, schema.columns());
    }
    int[] features = schema.roles().features();
    for (int i = 0; i < features.length; i++) {
      featureCells.setText(row, i, cells.get(features[i]));
    }
    if (vectors != null) {
      vectors.add(cells.get(schema.list()));
    }
    int label = schema.roles().label();
    labels.add(
        column -> schema.notation().withPoint(cells.get(column)),
        label >= 0 && cells.quoted().get(label));
  }

  public ParsedTable finish(SubsetWriter writer) {
    return vectors != null
        ? vectors.finish(labels.labels(), writer)
        : featureCells.finish(labels.labels(), writer);
  }

  private UserException ragged(TextRecord cells, int row, Columns columns) {
    boolean isShort = cells.size() < columns.size();
    int found = isShort ? cells.size() : cells.usedSize();
    String fault =
        isShort
            ? columns.describe(found) + " is missing"
            : "column " + found + " holds " + CellText.quote(cells.get(found - 1));
    return UserException.of(
        "%s: expected %s fields, found %s from %s on, and %s; fix or remove the row, %s",
        lines.place(row), columns.size(), found, CellText.quote(cells.get(0)), fault, raggedAdvice);
  }
}
