package dev.caucus.data.text;

import java.util.BitSet;
import java.util.List;

/** The trimmed fields of one record of a text file or a sheet, and which of them were in quotes. */
public record TextRecord(int firstLine, int lastLine, List<String> values, BitSet quoted) {
  public int size() {
    return values.size();
  }

  /** Empty past the end. */
  String get(int column) {
    return column < values.size() ? values.get(column) : "";
  }

  /** Whether it starts like a comment or a Markdown fence. */
  boolean startsLikeComment() {
    return (get(0).startsWith("#") || get(0).startsWith("```")) && !quoted.get(0);
  }

  /** The number of fields, less the empty ones at the end. */
  public int usedSize() {
    int used = values.size();
    while (used > 0 && values.get(used - 1).isEmpty()) {
      used--;
    }
    return used;
  }
}
