package dev.caucus.data.sheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Gives each cell of a merged range the value of its first, as the rows pass from the top. */
final class MergedCells {
  private record Merge(CellRangeAddress range, @Nullable Cell value) {}

  private final Queue<CellRangeAddress> ahead = new ArrayDeque<>();
  private final List<Merge> open = new ArrayList<>();

  MergedCells(List<CellRangeAddress> ranges) {
    ranges.stream()
        .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
        .forEach(ahead::add);
  }

  SheetRow spread(SheetRow row) {
    int index = row.line() - 1;
    open.removeIf(merge -> merge.range().getLastRow() < index);
    boolean continues = !open.isEmpty();
    while (!ahead.isEmpty() && ahead.element().getFirstRow() <= index) {
      CellRangeAddress range = ahead.remove();
      if (range.getFirstRow() == index) {
        open.add(new Merge(range, row.cell(range.getFirstColumn())));
      }
    }
    // A title across the table, or the lower half of a tall row, must not become a row.
    if (open.isEmpty() || row.filled() < (continues ? 1 : 2)) {
      return row;
    }
    List<@Nullable Cell> cells = new ArrayList<>(row.cells());
    for (Merge merge : open) {
      int end = merge.range().getLastColumn() + 1;
      cells.addAll(Collections.nCopies(Math.max(0, end - cells.size()), null));
      Collections.fill(cells.subList(merge.range().getFirstColumn(), end), merge.value());
    }
    return new SheetRow(row.line(), cells);
  }
}
