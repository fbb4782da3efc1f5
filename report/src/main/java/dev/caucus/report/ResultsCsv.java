package dev.caucus.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.caucus.data.io.AtomicFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Results files. A field that a spreadsheet would run as a formula follows an apostrophe. */
public final class ResultsCsv {
  // Leading apostrophes count too, so that a reader can always take ours off again.
  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r]|\\s*[=+@-])");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private ResultsCsv() {}

  /**
   * Replaces the file, whole or not at all.
   *
   * @param header the first line, as it is to be written
   */
  public static void write(Path file, String header, List<? extends List<?>> rows)
      throws IOException {
    StringWriter text = new StringWriter().append(header).append('\n');
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {

      rows.forEach(row -> csv.writeRecord(row.stream().map(ResultsCsv::escapeFormula).toList()));
    }
    AtomicFiles.writeString(file, text.toString());
  }

  /** Returns a field that a spreadsheet shows as it is. Numbers stay numbers. */
  private static String escapeFormula(Object value) {
    String field = value.toString();
    return FORMULA.matcher(field).lookingAt() && !NUMBER.matcher(field).matches()
        ? "'" + field
        : field;
  }
}
