package dev.caucus.data.text;

import dev.caucus.data.column.FeatureCollector;
import dev.caucus.data.column.LabelCollector;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.util.function.IntFunction;

/** Turns records of text into features and labels, and refuses one of the wrong width. */
final class RowCollector {
  private final Columns columns;
  private final Columns.Roles roles;
  private final NumberNotation notation;
  private final RowLines lines;
  private final FeatureCollector featureCells;
  private final LabelCollector labels;
  private final Message raggedAdvice;

  /** The advice is for a record that has too many or too few fields. */
  RowCollector(
      ReadRequest request,
      RowLines lines,
      Columns columns,
      Columns.Roles roles,
      NumberNotation notation,
      Message raggedAdvice) {
    this.raggedAdvice = raggedAdvice;
    this.columns = columns;
    this.roles = roles;
    this.notation = notation;
    this.lines = lines;
    featureCells = new FeatureCollector(request, columns, roles, notation, lines::place);
    labels = new LabelCollector(request, columns, roles, lines::place);
  }

  void declare(IntFunction<FeatureCollector.Declared> ofColumn) {
    featureCells.declare(ofColumn);
  }

  void add(TextRecord cells) {
    lines.add(cells.firstLine(), cells.lastLine());
    int row = featureCells.addRow();
    if (cells.size() < columns.size() || cells.usedSize() > columns.size()) {
      throw ragged(cells, row);
    }
    int[] features = roles.features();
    for (int i = 0; i < features.length; i++) {
      featureCells.setText(row, i, cells.get(features[i]));
    }
    labels.add(
        column -> withPoint(cells.get(column)),
        roles.label() >= 0 && cells.quoted().get(roles.label()));
  }

  ParsedTable finish(SubsetWriter writer) {
    return featureCells.finish(labels.labels(), writer);
  }

  private String withPoint(String label) {
    return notation.mark() == ',' && notation.accepts(label) ? label.replace(',', '.') : label;
  }

  private UserException ragged(TextRecord cells, int row) {
    boolean isShort = cells.size() < columns.size();
    String fault =
        isShort
            ? columns.describe(cells.size()) + " is missing"
            : "column "
                + cells.usedSize()
                + " holds "
                + CellText.quote(cells.get(cells.usedSize() - 1));
    return UserException.of(
        "%s: expected %s fields, found %s from %s on, and %s; mend or remove the row, %s",
        lines.place(row),
        columns.size(),
        isShort ? cells.size() : cells.usedSize(),
        CellText.quote(cells.get(0)),
        fault,
        raggedAdvice);
  }
}
