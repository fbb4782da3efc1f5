package dev.caucus.data.text;

import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
    boolean needsNoLabel = !request.wantsLabels() || request.isForEmbedding();
    // A text may hold commas, but hardly a tab.
    char separator =
        stated != null
            ? stated
            : needsNoLabel && CsvDialect.isOneColumnOfText(sample)
                ? '\t'
                : CsvDialect.separator(sample);
    RowLines lines = new RowLines(file);
    Message advice =
        Message.of(
            "quote values that contain the separator, or check %s and %s",
            Setting.SEPARATOR, Setting.SKIPPED_LINES);
    CsvLayout layout = new CsvLayout(request, CsvRecords.of(sample, separator));
    RowCollector rows = new RowCollector(layout.schema(separator, lines), lines, advice);
    List<String> swallowing = new ArrayList<>();
    CsvRecords.read(
        file,
        layout.firstLine(),
        separator,
        cells -> {
          rows.addUnlessComment(cells);
          if (cells.lastLine() > cells.firstLine() && swallowsRows(cells, separator)) {
            swallowing.add(cells.firstLine() + " to " + cells.lastLine());
          }
        });
    if (!swallowing.isEmpty()) {
      request.warn(
          "a quoted field swallowed whole rows, on lines %s; remove its quotes if they are stray",
          Message.list(swallowing, ", ", 3));
    }
    return rows.finish(new TextCopy(file, lines));
  }

  /** Whether each line of a record is as wide as the record, and has numbers in the same places. */
  private static boolean swallowsRows(TextRecord cells, char separator) {
    List<Boolean> numbers = cells.values().stream().map(NumberNotation::isNumber).toList();
    String between = String.valueOf(separator);
    // Prose has commas too, so with them it takes a number to tell.
    return (separator != ',' || numbers.contains(true))
        && String.join(between, cells.values())
            .lines()
            .map(line -> Stream.of(line.split(Pattern.quote(between), -1)))
            .allMatch(
                fields ->
                    fields
                        .map(each -> NumberNotation.isNumber(each.strip()))
                        .toList()
                        .equals(numbers));
  }
}
