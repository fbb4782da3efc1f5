package dev.caucus.data.io;

/** What the user can set to settle a doubt or a refusal. The program knows how each is spelled. */
public enum Setting {
  LABEL_FILE,
  LABEL_COLUMN,
  IGNORED_COLUMNS,
  CATEGORY_COLUMNS,
  FEATURE_ARRAY,
  EMBEDDED_COLUMNS,
  SHEET,
  ENCODING,
  SEPARATOR,
  DECIMAL_MARK,
  HEADER,
  NO_HEADER,
  SKIPPED_LINES,
  GAPS,
  GAP_WORDS,
  TEXT_COLUMNS,
  RESCALING,
  IMAGE_SOURCE,
  HEAP_SIZE
}
