package dev.caucus.app.data.text;

import dev.caucus.app.data.table.CellText;
import dev.caucus.app.data.table.Columns;
import dev.caucus.app.data.table.Labels;
import dev.caucus.app.data.table.ParsedTable;
import dev.caucus.app.data.table.ReadRequest;
import dev.caucus.app.data.table.SizeLimits;
import dev.caucus.app.data.table.TableFormat;
import dev.caucus.app.run.UserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the records of a CSV or ARFF file into features and labels, or says what is wrong. */
final class RowCollector {
  private static final int LEAST_ROWS_OF_A_COUNTER = 10;

  private final ReadRequest request;
  private final Columns columns;
  private final Columns.Roles roles;
  private final NumberNotation notation;
  private final TableFormat format;
  private final RowSpans spans;
  private final @Nullable Labels labels;
  private final List<float[]> rows = new ArrayList<>();

  RowCollector(
      ReadRequest request,
      TextFile file,
      TableFormat format,
      Columns columns,
      Columns.Roles roles,
      NumberNotation notation) {
    this.request = request;
    this.format = format;
    this.columns = columns;
    this.roles = roles;
    this.notation = notation;
    spans = new RowSpans(file);
    labels =
        roles.label() == Columns.NONE
            ? null
            : new Labels(columns.describe(roles.label()), roles.guessed(), spans::place);
  }

  void add(TextRecord cells) {
    spans.add(cells.firstLine(), cells.lastLine());
    if (cells.size() < columns.size() || cells.used() > columns.size()) {
      throw ragged(cells);
    }
    int[] features = roles.features();
    SizeLimits.check(request.file().toString(), rows.size() + 1L, features.length);
    float[] row = new float[features.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = notation.parse(cells.get(features[i]));
      if (!Float.isFinite(row[i])) {
        throw badFeature(cells, features[i]);
      }
    }
    if (labels != null) {
      String label = cells.get(roles.label());
      boolean commaNumber = notation.mark() == ',' && notation.accepts(label);
      labels.add(commaNumber ? label.replace(',', '.') : label, cells.quoted().get(roles.label()));
    }
    rows.add(row);
  }

  ParsedTable finish() throws IOException {
    if (rows.size() >= LEAST_ROWS_OF_A_COUNTER
        && IntStream.range(0, rows.size()).allMatch(i -> rows.get(i)[0] == rows.get(0)[0] + i)) {
      int column = roles.features()[0];
      request.warn(
          "%s counts the rows, yet is a feature; --ignore %s leaves it out"
              .formatted(columns.describe(column), columns.reference(column)));
    }
    return new ParsedTable(rows.toArray(float[][]::new), labels, spans.origin(format));
  }

  private UserException ragged(TextRecord cells) {
    boolean isShort = cells.size() < columns.size();
    String place =
        isShort
            ? columns.describe(cells.size()) + " is missing"
            : "column " + cells.used() + " holds " + CellText.quote(cells.get(cells.used() - 1));
    String advice = isShort ? "mend or remove the row" : "quote values that contain the separator";
    return new UserException(
        "%s: expected %s fields, found %s from %s on, and %s; %s%s"
            .formatted(
                spans.place(rows.size()),
                columns.size(),
                isShort ? cells.size() : cells.used(),
                CellText.quote(cells.get(0)),
                place,
                advice,
                format == TableFormat.DELIMITED ? ", or check --separator and --skip-lines" : ""));
  }

  private UserException badFeature(TextRecord cells, int column) {
    String text = cells.get(column);
    String reference = columns.reference(column);
    String advice = "mend it, or leave the column out with --ignore " + reference;
    String problem = notation.problemWith(text);
    if (format == TableFormat.DELIMITED
        && !notation.accepts(text)
        && NumberNotation.isNumber(text)) {
      String mark = notation.mark() == '.' ? "point" : "comma";
      problem = CellText.quote(text) + " does not fit the file's decimal " + mark;
      advice =
          NumberNotation.isAmbiguous(text)
              ? "if it means thousands, pass --decimal " + mark
              : "mend it, or check --decimal";
    } else if (rows.isEmpty() && !text.startsWith("#") && problem.endsWith("not a number")) {
      advice += labels == null ? "" : "; if it holds the classes, pass --label-column " + reference;
      boolean mayBeHeader = format == TableFormat.DELIMITED && cells.firstLine() == 1;
      advice += mayBeHeader ? "; if this line names the columns, pass --header" : "";
    }
    return new UserException(
        "%s, %s: %s; %s"
            .formatted(spans.place(rows.size()), columns.describe(column), problem, advice));
  }
}
