package dev.caucus.data.text;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.util.List;

/** Reads CSV and other delimited text. */
public final class DelimitedReader {
  private DelimitedReader() {}

  public static ParsedTable read(ReadRequest request) throws IOException {
    if (!request.wantsFeatures()) {
      return CsvLabels.read(request);
    }
    TextFile file = request.input().text();
    List<String> sample = request.input().sample();
    for (String line : sample) {
      // Splitting a line of millions of fields would itself use up the memory.
      SizeLimits.check(file.name(), 0, line.chars().filter(c -> ",;\t".indexOf(c) >= 0).count());
    }
    Character stated = request.options().layout().separator();
    char separator = stated == null ? CsvDialect.separator(sample) : stated;
    RowLines lines = new RowLines(file);
    Message advice =
        Message.of(
            "quote values that contain the separator, or check %s and %s",
            Setting.SEPARATOR, Setting.SKIPPED_LINES);
    CsvLayout layout = new CsvLayout(request, CsvRecords.of(sample, separator));
    RowCollector rows = new RowCollector(layout.schema(separator, lines), lines, advice);
    CsvRecords.read(file, layout.firstLine(), separator, rows::addUnlessComment);
    return rows.finish(new TextCopy(file, lines));
  }
}
