package dev.caucus.data.sheet;

import dev.caucus.data.text.RowLines;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * Writes a workbook of one sheet's head and some of its rows, with their values and number formats.
 * A formula would refer to rows that have moved, so its result stands for it. Text stays text.
 */
final class SheetCopy {
  private static final BigDecimal DAYS_FROM_1900_TO_1904 = BigDecimal.valueOf(1462);

  private SheetCopy() {}

  static void write(Path file, int sheetIndex, RowLines lines, int[] wanted, OutputStream out)
      throws IOException {
    int head = lines.firstLine(0) - 1;
    Map<Integer, Integer> targets = new HashMap<>();
    IntStream.range(0, wanted.length)
        .forEach(i -> targets.put(lines.firstLine(wanted[i]), head + i));
    try (Workbook book = new Workbook(file);
        var copy = new org.dhatim.fastexcel.Workbook(out, "Caucus", null)) {
      Sheet sheet = book.sheets().get(sheetIndex);
      Worksheet target = copy.newWorksheet(sheet.getName());
      book.visit(
          sheet,
          row -> {
            int line =
                row.getRowNum() <= head
                    ? row.getRowNum() - 1
                    : targets.getOrDefault(row.getRowNum(), -1);
            if (line >= 0) {
              row.stream().filter(Objects::nonNull).forEach(cell -> put(book, cell, target, line));
            }
            return true;
          });
    }
  }

  private static void put(Workbook book, Cell cell, Worksheet target, int line) {
    int column = cell.getColumnIndex();
    if (cell.getValue() instanceof BigDecimal number) {
      target.value(
          line,
          column,
          book.countsDaysFrom1904() && book.isDate(cell)
              ? number.add(DAYS_FROM_1900_TO_1904)
              : number);
      if (cell.getDataFormatString() != null) {
        target.style(line, column).format(cell.getDataFormatString()).set();
      }
    } else if (cell.getValue() instanceof Boolean truth) {
      target.value(line, column, truth);
    } else if (cell.getType() != CellType.EMPTY) {
      target.value(line, column, Workbook.plainTextOf(cell));
    }
  }
}
