package dev.caucus.data.column;

/** What a column of features turns out to hold. */
enum ColumnKind {
  NUMBERS,
  BOOLEANS,
  CATEGORIES,
  /** Numbers with something else among them, which has to be mended. */
  MISTYPED,
  EMPTY,
  DATES,
  /** Free text, keys, or anything else with too many values to be categories. */
  FREE_TEXT;

  boolean isText() {
    return this == BOOLEANS || this == CATEGORIES || this == DATES || this == FREE_TEXT;
  }
}
