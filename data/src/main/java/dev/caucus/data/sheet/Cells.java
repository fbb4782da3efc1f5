package dev.caucus.data.sheet;

import dev.caucus.core.internal.LabelText;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Tells what a cell holds, where the library's types do not. */
final class Cells {
  private static final Pattern ERROR = Pattern.compile("#(N/A|GETTING_DATA|[A-Z/0]+[!?])");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private Cells() {}

  static boolean isFilled(@Nullable Cell cell) {
    return cell != null && (lacksItsResult(cell) || !LabelText.trim(shownText(cell)).isEmpty());
  }

  static boolean lacksItsResult(Cell cell) {
    return cell.getFormula() != null
        && cell.getType() != CellType.STRING
        && !(cell.getValue() instanceof String)
        && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty();
  }

  /** The library does not tell a formula's error from its text, so the spelling must. */
  static boolean isError(Cell cell) {
    return (cell.getType() == CellType.ERROR || cell.getType() == CellType.FORMULA)
        && ERROR.matcher(storedText(cell)).matches();
  }

  /** With escapes such as {@code _x000D_}, which stand for characters that XML cannot hold. */
  static String storedText(Cell cell) {
    return cell.getType() == CellType.ERROR && cell.getRawValue() != null
        ? cell.getRawValue()
        : cell.getText();
  }

  static String shownText(Cell cell) {
    return ESCAPE
        .matcher(storedText(cell))
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
