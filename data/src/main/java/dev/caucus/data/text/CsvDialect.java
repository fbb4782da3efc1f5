package dev.caucus.data.text;

import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.ReadRequest;
import java.util.List;
import java.util.stream.Collectors;

/** Works out a delimited file's separator and decimal mark from a sample. */
final class CsvDialect {
  /** A comma can also be a decimal mark, so it loses a tie. */
  private static final char[] SEPARATORS = {'\t', ';', '|', ','};

  private CsvDialect() {}

  /** The separator that yields the most numbers. Spaces are the last resort. */
  static char separator(List<String> sample) {
    // Excel declares it in a first line such as "sep=;".
    if (!sample.isEmpty() && sample.get(0).matches("(?i)sep=[\t;|,]")) {
      return sample.get(0).charAt(4);
    }
    char best = ' ';
    long bestScore = 0;
    for (char separator : SEPARATORS) {
      long score = score(sample, separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    long lines = sample.stream().filter(line -> !line.isBlank()).count();
    // Where most lines have no number, the few that there are say nothing.
    if (2 * bestScore <= lines) {
      boolean spaces = 2 * score(sample, ' ') > lines && splitsEvenly(sample, ' ');
      for (char separator : SEPARATORS) {
        // Spaces split short texts evenly too, but not the header above them.
        if (splitsEvenly(sample, separator)
            && (!spaces || (fitsTop(sample, separator) && !fitsTop(sample, ' ')))) {
          return separator;
        }
      }
    }
    return bestScore > 1 || score(sample, ' ') <= bestScore ? (bestScore == 0 ? ',' : best) : ' ';
  }

  /** Whether the lines are texts: no separator splits most of them, and spaces do so unevenly. */
  static boolean isOneColumnOfText(List<String> sample) {
    for (char separator : SEPARATORS) {
      List<TextRecord> records = CsvRecords.of(sample, separator);
      if (2 * records.stream().filter(cells -> cells.size() > 1).count() >= records.size()) {
        return false;
      }
    }
    return !splitsEvenly(sample, ' ') && 2 * score(sample, ' ') <= sample.size();
  }

  private static boolean fitsTop(List<String> sample, char separator) {
    List<TextRecord> records = CsvRecords.of(sample, separator);
    return records.get(0).size() == records.get(records.size() / 2).size();
  }

  /** Whether nine in ten records get the same number of fields, and more than one. */
  private static boolean splitsEvenly(List<String> sample, char separator) {
    List<TextRecord> records = CsvRecords.of(sample, separator);
    return records.stream()
        .filter(cells -> cells.size() > 1)
        .collect(Collectors.groupingBy(TextRecord::size, Collectors.counting()))
        .values()
        .stream()
        .anyMatch(count -> 10 * count >= 9L * records.size());
  }

  /** 0 if most records are not split; otherwise 1, plus the numbers that appear. */
  private static long score(List<String> sample, char separator) {
    if (sample.stream().noneMatch(line -> line.indexOf(separator) >= 0)) {
      return 0;
    }
    List<TextRecord> records = CsvRecords.of(sample, separator);
    List<TextRecord> split = records.stream().filter(cells -> cells.size() > 1).toList();
    long numbers =
        split.stream()
            .flatMap(cells -> cells.values().stream())
            .filter(NumberNotation::isNumber)
            .count();
    long unsplitNumbers =
        records.stream()
            .filter(cells -> cells.size() == 1 && NumberNotation.isNumber(cells.get(0)))
            .count();
    return split.isEmpty() || unsplitNumbers > split.size() ? 0 : 1 + numbers;
  }

  /** The decimal mark that fits more features. Ambiguous ones such as 1,234 do not count. */
  static NumberNotation notation(
      ReadRequest request, char separator, List<TextRecord> rows, int[] features) {
    Character stated = request.options().layout().decimalMark();
    if (stated != null) {
      return new NumberNotation(stated, true);
    }
    int points = 0;
    int commas = 0;
    String ambiguous = "";
    int ambiguousLine = 0;
    for (TextRecord row : rows) {
      for (int column : features) {
        String text = row.get(column);
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
          continue;
        }
        if (!NumberNotation.isAmbiguous(text)) {
          points += NumberNotation.POINT.accepts(text) ? 1 : 0;
          commas += NumberNotation.COMMA.accepts(text) ? 1 : 0;
        } else if (ambiguous.isEmpty()) {
          ambiguous = text;
          ambiguousLine = row.firstLine();
        }
      }
    }
    if (points + commas > 0 || ambiguous.isEmpty()) {
      return commas > points ? NumberNotation.COMMA : NumberNotation.POINT;
    }
    boolean hasComma = ambiguous.contains(",");
    Message question =
        Message.of(
            "line %s: %s could be a fraction or thousands",
            ambiguousLine, CellText.quote(ambiguous));
    if (separator == ';') {
      request.warn(
          "%s, and was read as a fraction; to be sure, pass %s", question, Setting.DECIMAL_MARK);
    } else if (hasComma) {
      throw UserException.of(
          "%s, %s; pass %s comma or %3$s point", request.file(), question, Setting.DECIMAL_MARK);
    }
    return hasComma ? NumberNotation.COMMA : NumberNotation.POINT;
  }
}
