package dev.caucus.data.text;

import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.Message;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.util.BitSet;
import java.util.List;

/**
 * Reads a table that has no schema, such as a CSV file or a sheet: a sample settles the layout, and
 * then every row has to fit it.
 */
public final class SchemalessTable {
  private final RowCollector rows;
  private final int width;
  private final int firstLine;

  /**
   * Settles the layout, and tells what it has decided.
   *
   * @param separator what parted the fields, as a hint at the decimal mark
   * @param raggedAdvice for a record that has too many or too few fields
   */
  public SchemalessTable(
      ReadRequest request,
      List<TextRecord> sample,
      char separator,
      RowLines lines,
      Message raggedAdvice) {
    if (sample.isEmpty()) {
      throw request.noRows();
    }
    CsvLayout layout = new CsvLayout(request, sample);
    if (layout.rows().isEmpty()) {
      throw request.noRows();
    }
    List<String> names = layout.names();
    Columns columns = new Columns(request.file().toString(), names);
    BitSet unused = layout.unusedColumns(names);
    Columns.Roles roles = columns.assign(request, unused, layout::isCategorical, layout::isText);
    NumberNotation notation =
        CsvDialect.notation(request, separator, layout.rows(), roles.features());
    layout.report();
    unused.stream()
        .filter(column -> !roles.isLabel(column))
        .forEach(column -> request.note("ignored the unnamed %s", columns.describe(column)));
    if (notation.mark() == ',' && !notation.stated()) {
      request.note("read commas in numbers as decimal marks");
    }
    rows = new RowCollector(request, lines, columns, roles, notation, raggedAdvice);
    width = columns.size();
    firstLine = layout.rows().get(0).firstLine();
  }

  public int width() {
    return width;
  }

  /** The line from which on records are to be added. */
  public int firstLine() {
    return firstLine;
  }

  /** Adds a record unless it is a comment. */
  public void add(TextRecord cells) {
    if (!CsvLayout.isComment(cells) || isRow(cells)) {
      rows.add(cells);
    }
  }

  public ParsedTable finish(SubsetWriter writer) {
    return rows.finish(writer);
  }

  /** A row whose first field starts with #, such as {@code #N/A} or a colour, is no comment. */
  private boolean isRow(TextRecord cells) {
    return !cells.get(0).matches("(?s)#+( .*)?") && (cells.size() > 1 || width == 1);
  }
}
