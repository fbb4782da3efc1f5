package dev.caucus.data.text;

import dev.caucus.data.column.FeatureGrid;
import dev.caucus.data.column.LabelColumns;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SourceFile;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns records of text into features and labels, and refuses one of the wrong width. */
final class RowCollector {
  private final Columns columns;
  private final Columns.Roles roles;
  private final NumberNotation notation;
  private final RowPlaces places;
  private final FeatureGrid grid;
  private final LabelColumns labels;

  RowCollector(
      ReadRequest request,
      RowPlaces places,
      Columns columns,
      Columns.Roles roles,
      NumberNotation notation) {
    this.columns = columns;
    this.roles = roles;
    this.notation = notation;
    this.places = places;
    grid = new FeatureGrid(request, columns, roles.features(), notation, places::place);
    labels = new LabelColumns(request, columns, roles, places::place);
  }

  void declare(IntFunction<FeatureGrid.Declared> ofColumn) {
    IntStream.range(0, roles.features().length)
        .forEach(i -> grid.declare(i, ofColumn.apply(roles.features()[i])));
  }

  /** Takes the advice for a record that has too many fields. */
  void add(TextRecord cells, String advice) {
    places.add(cells.firstLine(), cells.lastLine());
    int row = grid.addRow();
    if (cells.size() < columns.size() || cells.used() > columns.size()) {
      throw ragged(cells, row, advice);
    }
    int[] features = roles.features();
    for (int i = 0; i < features.length; i++) {
      grid.setText(row, i, cells.get(features[i]));
    }
    labels.add(
        column -> withPoint(cells.get(column)),
        roles.label() >= 0 && cells.quoted().get(roles.label()));
  }

  ParsedTable finish(SourceFile origin) {
    return grid.finish(roles, labels.labels(), origin);
  }

  private String withPoint(String label) {
    return notation.mark() == ',' && notation.accepts(label) ? label.replace(',', '.') : label;
  }

  private UserException ragged(TextRecord cells, int row, String advice) {
    boolean isShort = cells.size() < columns.size();
    String place =
        isShort
            ? columns.describe(cells.size()) + " is missing"
            : "column " + cells.used() + " holds " + CellText.quote(cells.get(cells.used() - 1));
    return new UserException(
        "%s: expected %s fields, found %s from %s on, and %s; mend or remove the row%s"
            .formatted(
                places.place(row),
                columns.size(),
                isShort ? cells.size() : cells.used(),
                CellText.quote(cells.get(0)),
                place,
                advice));
  }
}
