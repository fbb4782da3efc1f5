package dev.caucus.data.sheet;

import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.TableFormat;
import dev.caucus.data.text.RecordTable;
import dev.caucus.data.text.RowPlaces;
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
public final class SheetTable {
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CELLS = 100_000;

  private SheetTable() {}

  public static ParsedTable read(ReadRequest request) throws IOException {
    Path file = request.file();
    try (Workbook book = new Workbook(file)) {
      Sheet sheet = choose(request, book);
      RowPlaces places =
          new RowPlaces(file + ", sheet " + CellText.quote(sheet.getName()) + ", line");
      RecordTable table = new RecordTable(request, sample(request, book, sheet), '\t', places);
      book.visit(
          sheet,
          row -> {
            TextRecord cells =
                row.getRowNum() < table.firstLine() ? null : book.recordOf(row, table.width());
            if (cells != null && cells.used() > 0) {
              table.add(cells, ", or clear what stands beside the table");
            }
            return true;
          });
      int index = book.sheets().indexOf(sheet);
      return table.finish(
          new SourceFile(
              file,
              TableFormat.XLSX,
              (rows, out) -> SheetCopy.write(file, index, places, rows, out)));
    }
  }

  /** The sheet that an option names, or else the first of the largest that are visible. */
  private static Sheet choose(ReadRequest request, Workbook book) {
    String named = request.wanted() == ReadRequest.Wanted.LABELS ? null : request.options().sheet();
    if (named != null) {
      return book.sheets().stream()
          .filter(sheet -> CellText.fold(sheet.getName()).equals(CellText.fold(named)))
          .findFirst()
          .orElseThrow(
              () ->
                  new UserException(
                      request.file()
                          + " has no sheet "
                          + CellText.quote(named)
                          + "; it has "
                          + names(book.sheets())));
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
          "read the sheet %s, and not %s; --sheet names another"
              .formatted(CellText.quote(largest.getName()), names(sizes.keySet())));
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
              row.getRowNum() <= request.options().skippedLines() ? null : book.recordOf(row, 0);
          if (cells != null && cells.used() > 0) {
            sample.add(cells);
            width[0] = Math.max(width[0], cells.used());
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

  private static String names(Collection<Sheet> sheets) {
    return CellText.list(
        sheets.stream().map(sheet -> CellText.quote(sheet.getName())).toList(), ", ", 12);
  }
}
