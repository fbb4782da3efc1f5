package dev.caucus.data.text;

import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.util.List;

/** Reads delimited text. */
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
    RowSpans spans = new RowSpans(file);
    RecordTable table =
        new RecordTable(request, CsvRecords.of(sample, separator), separator, spans);
    CsvRecords.read(
        file,
        table.firstLine(),
        separator,
        cells ->
            table.add(
                cells,
                ", quote values that contain the separator, or check --separator and --skip-lines"));
    return table.finish(spans.origin(TableFormat.DELIMITED));
  }
}
