package dev.caucus.data.column;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.Labels.Evidence;
import dev.caucus.data.table.ReadRequest;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Takes each row's label from its column, or from several that are one-hot. */
public final class LabelCollector {
  private final Columns columns;
  private final Columns.Roles roles;
  private final IntFunction<String> place;
  private final @Nullable Labels labels;

  public LabelCollector(TableSchema schema) {
    columns = schema.columns();
    roles = schema.roles();
    place = schema.place();
    labels = roles.label() == Columns.NONE ? null : newLabels(schema.request());
  }

  private Labels newLabels(ReadRequest request) {
    int first = roles.label();
    String source =
        roles.labelWidth() == 1
            ? columns.describe(first)
            : "the one-hot columns " + (first + 1) + " to " + (first + roles.labelWidth());
    return request.wantsFeatures()
        ? new Labels(source, evidence(), place)
        : new Labels(source + " of " + request.file(), Evidence.STATED, place);
  }

  private Evidence evidence() {
    if (roles.stated() || roles.guessed()) {
      return roles.stated() ? Evidence.STATED : Evidence.GUESS;
    }
    boolean target = CellText.fold(columns.name(roles.label())).startsWith("target");
    return target ? Evidence.HINT : Evidence.NAME;
  }

  /** 0 or 1 for a cell that says so, as a number or a boolean; otherwise -1. */
  static int bitOf(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "0", "0.0", "false" -> 0;
      case "1", "1.0", "true" -> 1;
      default -> -1;
    };
  }

  /** Absent if the labels come from another file. */
  public @Nullable Labels labels() {
    return labels;
  }

  /**
   * Adds the next row's label.
   *
   * @param cell gives the row's text in a column
   * @param literal as for {@link Labels#add}
   */
  public void add(IntFunction<String> cell, boolean literal) {
    if (labels != null) {
      boolean plain = roles.labelWidth() == 1;
      labels.add(
          plain ? cell.apply(roles.label()) : oneHotName(cell, labels.size()), literal || !plain);
    }
  }

  /** Empty, and so a missing label, if no column is set. */
  private String oneHotName(IntFunction<String> cell, int row) {
    String name = "";
    for (int column : roles.labelColumns()) {
      int bit = bitOf(cell.apply(column));
      if (bit < 0 || (bit == 1 && !name.isEmpty())) {
        throw UserException.of(
            "%s, %s: %s is not one-hot, which takes a single 1 among 0s; check %s",
            place.apply(row),
            columns.describe(column),
            CellText.quote(cell.apply(column)),
            Setting.LABEL_COLUMN);
      }
      if (bit == 1) {
        name = columns.name(column).isEmpty() ? columns.describe(column) : columns.name(column);
      }
    }
    return name;
  }
}
