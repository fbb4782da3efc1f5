package dev.caucus.data.sheet;

import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.text.CsvLayout;
import dev.caucus.data.text.RowCollector;
import dev.caucus.data.text.RowLines;
import dev.caucus.data.text.TextRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of a workbook, whose layout is found as a CSV file's is. */
public final class SheetReader {
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CELLS = 100_000;
  private static final Pattern HASHES = Pattern.compile("(?s)#+( .*)?");

  private SheetReader() {}

  public static boolean recognises(ReadRequest request) throws IOException {
    return request.input().hasZipEntry("(?i)(xl/)?workbook\\d*\\.xml");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    Path file = request.file();
    try (Workbook book = new Workbook(file)) {
      Sheet sheet = choose(request, book);
      RowLines lines = new RowLines(file + ", sheet " + CellText.quote(sheet.getName()) + ", line");
      Message advice = Message.of("or clear the cells beside the table");
      List<TextRecord> sample = sample(request, book, sheet);
      CsvLayout layout = new CsvLayout(request, sample);
      TableSchema schema = layout.schema('\t', lines);
      int firstLine = layout.firstLine();
      int width = schema.columns().size();
      int label = schema.roles().label();
      boolean namedClasses = label >= 0 && !holdsNumbers(sample, firstLine, label);
      RowCollector table = new RowCollector(schema, lines, advice);
      book.visit(
          sheet,
          row -> {
            if (row.line() >= firstLine) {
              TextRecord cells = book.recordOf(row, width, schema.notation().mark());
              if (cells.usedSize() > 0 && !isComment(cells, width)) {
                Cell name = row.cell(label);
                if (namedClasses && name != null && !Cells.isError(name)) {
                  cells.quoted().set(label);
                }
                table.add(cells);
              }
            }
            return true;
          });
      int index = book.sheets().indexOf(sheet);
      return table.finish(
          (rows, target, leftOut) ->
              AtomicFiles.write(target, out -> SheetCopy.write(file, index, lines, rows, out)));
    }
  }

  /** Among numbers, {@code NA} can only have been typed for a gap. Among names it is one. */
  private static boolean holdsNumbers(List<TextRecord> sample, int firstLine, int column) {
    List<String> values =
        sample.stream()
            .filter(cells -> cells.firstLine() >= firstLine && cells.usedSize() > column)
            .filter(cells -> !isComment(cells, cells.size()))
            .map(cells -> cells.values().get(column))
            .filter(value -> !CellText.meansMissing(value))
            .toList();
    return !values.isEmpty()
        && values.stream().allMatch(v -> NumberNotation.isNumber(v) || v.matches("true|false"));
  }

  /** A note that starts with #, unless it has a row's other cells beside it. */
  private static boolean isComment(TextRecord cells, int width) {
    return HASHES.matcher(cells.values().get(0)).matches()
        && cells.usedSize() != Math.max(2, width)
        && cells.values().stream().noneMatch(NumberNotation::isNumber);
  }

  /** The sheet that an option names, or else the first of the largest that are visible. */
  private static Sheet choose(ReadRequest request, Workbook book) {
    String named = request.wantsFeatures() ? request.options().layout().sheet() : null;
    if (named != null) {
      for (Sheet sheet : book.sheets()) {
        if (CellText.fold(sheet.getName()).equals(CellText.fold(named))) {
          return sheet;
        }
      }
      throw UserException.of(
          "%s has no sheet %s; it has %s",
          request.file(), CellText.quote(named), names(book.sheets()));
    }
    List<Sheet> visible =
        book.sheets().stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (visible.size() == 1) {
      return visible.get(0);
    }
    Map<Sheet, Integer> sizes = new LinkedHashMap<>();
    for (Sheet sheet : visible) {
      book.visit(
          sheet,
          row -> {
            if (row.line() > request.options().layout().skippedLines() && row.filled() > 0) {
              sizes.merge(sheet, 1, Integer::sum);
            }
            return true;
          });
    }
    Sheet largest =
        sizes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .orElseThrow(request::noRows)
            .getKey();
    sizes.remove(largest);
    if (!sizes.isEmpty()) {
      request.warn(
          "read the sheet %s, and not %s; %s names another",
          CellText.quote(largest.getName()), names(sizes.keySet()), Setting.SHEET);
    }
    return largest;
  }

  private static List<TextRecord> sample(ReadRequest request, Workbook book, Sheet sheet) {
    List<TextRecord> sample = new ArrayList<>();
    int[] width = {0};
    book.visit(
        sheet,
        row -> {
          TextRecord cells =
              row.line() <= request.options().layout().skippedLines()
                  ? null
                  : book.recordOf(row, 0, '.');
          if (cells != null && cells.usedSize() > 0) {
            sample.add(cells);
            width[0] = Math.max(width[0], cells.usedSize());
          }
          return sample.size() < SAMPLE_ROWS
              && (sample.size() < 20 || sample.size() * width[0] < SAMPLE_CELLS);
        });
    // A spreadsheet's own CSV has every row as wide as the widest.
    sample.forEach(
        cells ->
            cells.values().addAll(Collections.nCopies(Math.max(0, width[0] - cells.size()), "")));
    return sample;
  }

  private static Message names(Collection<Sheet> sheets) {
    return CellText.quoteAll(sheets.stream().map(Sheet::getName).toList());
  }
}
