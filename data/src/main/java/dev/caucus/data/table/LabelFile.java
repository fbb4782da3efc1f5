package dev.caucus.data.table;

import java.util.Objects;

/** Labels that have a file of their own. */
public record LabelFile(Labels labels, SourceFile origin) {
  /** Takes a table that was read for its labels alone. */
  public static LabelFile of(ParsedTable table) {
    return new LabelFile(Objects.requireNonNull(table.labels()), table.origin());
  }
}
