package dev.caucus.app.data.text;

import dev.caucus.app.data.table.Columns;
import dev.caucus.app.data.table.ParsedTable;
import dev.caucus.app.data.table.ReadRequest;
import dev.caucus.app.data.table.SizeLimits;
import dev.caucus.app.data.table.TableFormat;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** Reads delimited text: a sample settles the layout, and then every row has to fit it. */
final class CsvTable {
  private CsvTable() {}

  static ParsedTable read(ReadRequest request, TextFile file, List<String> sample)
      throws IOException {
    for (String line : sample) {
      // Splitting a line of millions of fields would itself use up the memory.
      SizeLimits.check(file.name(), 0, line.chars().filter(c -> ",;\t".indexOf(c) >= 0).count());
    }
    Character stated = request.options().separator();
    char separator = stated == null ? CsvDialect.separator(sample) : stated;
    List<TextRecord> records = CsvRecords.of(sample, separator);
    if (records.isEmpty()) {
      throw request.noRows();
    }
    CsvLayout layout = new CsvLayout(request, records);
    if (layout.rows().isEmpty()) {
      throw request.noRows();
    }
    List<String> names = layout.names();
    Columns columns = new Columns(file.name(), names);
    BitSet unused = layout.unusedColumns(names);
    Columns.Roles roles = columns.assign(request, unused, layout::isCategorical);
    NumberNotation notation =
        CsvDialect.notation(request, separator, layout.rows(), roles.features());

    layout.report();
    unused.stream()
        .filter(column -> column != roles.label())
        .forEach(column -> request.note("ignored the unnamed " + columns.describe(column)));
    if (notation.mark() == ',' && !notation.stated()) {
      request.note("read commas in numbers as decimal marks");
    }

    RowCollector rows =
        new RowCollector(request, file, TableFormat.DELIMITED, columns, roles, notation);
    CsvRecords.read(
        file,
        layout.rows().get(0).firstLine(),
        separator,
        cells -> {
          if (!CsvLayout.isRemark(cells) || isRow(cells, columns.size())) {
            rows.add(cells);
          }
        });
    return rows.finish();
  }

  /** A row whose first field starts with #, such as {@code #N/A} or a colour, is no comment. */
  private static boolean isRow(TextRecord cells, int width) {
    return !cells.get(0).matches("(?s)#+( .*)?") && (cells.size() > 1 || width == 1);
  }
}
