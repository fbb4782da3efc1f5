package dev.caucus.data.sheet;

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
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of a workbook, whose layout is found as a CSV file's is. */
public final class SheetReader {
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CELLS = 100_000;

  private SheetReader() {}

  public static boolean recognises(ReadRequest request) throws IOException {
    return request.input().hasZipEntry("(?i)xl/workbook\\d*\\.xml");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    Path file = request.file();
    try (Workbook book = new Workbook(file)) {
      Sheet sheet = choose(request, book);
      RowLines lines = new RowLines(file + ", sheet " + CellText.quote(sheet.getName()) + ", line");
      Message advice = Message.of("or clear what stands beside the table");
      CsvLayout layout = new CsvLayout(request, sample(request, book, sheet));
      TableSchema schema = layout.schema('\t', lines);
      int firstLine = layout.firstLine();
      RowCollector table = new RowCollector(schema, lines, advice);
      book.visit(
          sheet,
          row -> {
            TextRecord cells =
                row.getRowNum() < firstLine ? null : book.recordOf(row, schema.columns().size());
            if (cells != null && cells.usedSize() > 0) {
              table.addUnlessComment(cells);
            }
            return true;
          });
      int index = book.sheets().indexOf(sheet);
      return table.finish(
          (rows, target, leftOut) ->
              AtomicFiles.write(target, out -> SheetCopy.write(file, index, lines, rows, out)));
    }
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
    Map<Sheet, Integer> sizes = new LinkedHashMap<>();
    for (Sheet sheet : book.sheets()) {
      int rows =
          sheet.getVisibility() == SheetVisibility.VISIBLE
              ? sample(request, book, sheet).size()
              : 0;
      if (rows > 0) {
        sizes.put(sheet, rows);
      }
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
              row.getRowNum() <= request.options().layout().skippedLines()
                  ? null
                  : book.recordOf(row, 0);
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
