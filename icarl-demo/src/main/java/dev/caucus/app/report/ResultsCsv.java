package dev.caucus.app.report;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.caucus.app.run.AtomicFiles;
import dev.caucus.app.run.UserException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Results files. A field that a spreadsheet would run as a formula is written after an apostrophe,
 * which reading takes off again.
 */
public final class ResultsCsv {
  // Leading apostrophes count too, so that a field which had one of its own reads back unchanged.
  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r]|\\s*[=+@-])");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private ResultsCsv() {}

  /** Replaces the file, whole or not at all. */
  public static void write(Path file, List<String> header, List<List<String>> rows)
      throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(header.stream().map(ResultsCsv::neutralize).toList());
      rows.forEach(row -> csv.writeRecord(row.stream().map(ResultsCsv::neutralize).toList()));
    }
    AtomicFiles.writeString(file, text.toString());
  }

  /** Returns the rows under the header, which must be the given one. */
  public static List<List<String>> read(Path file, List<String> header) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      for (CsvRecord line : csv) {
        if (!rows.isEmpty() && line.getFieldCount() != header.size()) {
          throw new UserException(
              "%s, line %s: expected %s fields, found %s"
                  .formatted(
                      file, line.getStartingLineNumber(), header.size(), line.getFieldCount()));
        }
        rows.add(line.getFields().stream().map(ResultsCsv::restore).toList());
        if (!rows.get(0).equals(header)) {
          break;
        }
      }
    } catch (CsvParseException malformed) {
      throw new UserException(file + ": " + malformed.getMessage(), malformed);
    }
    if (rows.isEmpty() || !rows.get(0).equals(header)) {
      throw new UserException(file + ", line 1: expected the header " + String.join(",", header));
    }
    return List.copyOf(rows.subList(1, rows.size()));
  }

  /** Returns a field that a spreadsheet shows as it is. Numbers stay numbers. */
  private static String neutralize(String field) {
    return FORMULA.matcher(field).lookingAt() && !NUMBER.matcher(field).matches()
        ? "'" + field
        : field;
  }

  private static String restore(String field) {
    return field.startsWith("'") && FORMULA.matcher(field).lookingAt() ? field.substring(1) : field;
  }
}
