package dev.caucus.data.text;

import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads a text file of labels: one a line, or a column of a CSV file. */
final class CsvLabels {
  /** Stands for no separator: a line is one label, even if it has a comma. */
  private static final char UNSPLIT = '\u001f';

  private static final Pattern KEY = Pattern.compile("\\d{1,18}");

  private CsvLabels() {}

  /** Reads the labels, below a header if there is one. Their expected count helps to tell that. */
  static ParsedTable read(ReadRequest request) throws IOException {
    TextFile file = request.input().text();
    List<TextRecord> records = new ArrayList<>();
    CsvRecords.read(
        file,
        1,
        separator(request.input().sample()),
        cells -> {
          SizeLimits.check(file.name(), records.size(), 8L * cells.size());
          records.add(cells);
        });
    if (records.isEmpty()) {
      throw request.noRows();
    }
    request.input().encodingNote().ifPresent(request.notes()::add);
    TextRecord first = records.get(0);
    Columns columns = new Columns(file.name(), first.values());
    String named = request.options().columns().label();
    int column =
        named != null
            ? columns.find(named, Setting.LABEL_COLUMN)
            : IntStream.range(0, first.size())
                .filter(i -> Columns.isLabelName(first.get(i)))
                .max()
                .orElse(first.usedSize() - 1);
    String top = first.get(column);
    boolean unique = records.stream().filter(cells -> cells.get(column).equals(top)).count() == 1;
    boolean wordLike = unique && !NumberNotation.isNumber(top);
    boolean oneTooMany = records.size() == request.expectedRows() + 1;
    boolean header =
        (wordLike && (Columns.isLabelName(top) || top.equals(named) || oneTooMany))
            || (first.get(0).isEmpty() && column > 0)
            // pandas calls a series without a name 0.
            || (top.equals("0") && oneTooMany);
    if (header) {
      String why =
          top.equals("0")
              ? ", as pandas writes it; the file has one line too many for it to be a label"
              : "";
      request.note("took %s in %s as a header%s", CellText.quote(top), file.name(), why);
    }
    Columns described =
        header ? columns : new Columns(file.name(), Collections.nCopies(first.size(), ""));
    String source =
        first.size() == 1 ? file.name() : described.describe(column) + " of " + file.name();
    RowLines lines = new RowLines(file);
    Labels labels = new Labels(source, Labels.Evidence.STATED, lines::place);
    List<TextRecord> body = records.subList(header ? 1 : 0, records.size());
    for (TextRecord cells : body) {
      lines.add(cells.firstLine(), cells.lastLine());
      if (cells.usedSize() > first.size()) {
        throw UserException.of(
            "%s: expected %s fields, found %s",
            lines.place(labels.size()), first.size(), cells.usedSize());
      }
      labels.add(cells.get(column), cells.quoted().get(column));
    }

    IntStream.range(0, first.size())
        .filter(other -> other != column && isShuffledKey(body, other))
        .findFirst()
        .ifPresent(
            key ->
                request.warn(
                    "%s of %s is out of order, yet labels are matched to rows by their"
                        + " position; if that column holds row numbers, sort the file by it",
                    described.describe(key), file.name()));
    return ParsedTable.ofLabels(labels, new TextCopy(file, lines));
  }

  private static boolean isShuffledKey(List<TextRecord> records, int column) {
    if (!records.stream().allMatch(cells -> KEY.matcher(cells.get(column)).matches())) {
      return false;
    }
    long[] keys = records.stream().mapToLong(cells -> Long.parseLong(cells.get(column))).toArray();
    long[] sorted = LongStream.of(keys).sorted().distinct().toArray();
    return sorted.length == keys.length && !Arrays.equals(keys, sorted);
  }

  private static char separator(List<String> sample) {
    for (char separator : new char[] {'\t', ';', ','}) {
      if (CsvRecords.of(sample, separator).stream().allMatch(cells -> cells.size() > 1)) {
        return separator;
      }
    }
    return UNSPLIT;
  }
}
