package dev.caucus.data.sheet;

import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** A row's number from 1, and its cells by their columns. */
record SheetRow(int line, List<@Nullable Cell> cells) {
  @Nullable Cell cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }

  /** How many cells show something. */
  long filled() {
    return cells.stream().filter(Cells::isFilled).count();
  }
}
