package dev.caucus.data.text;

import dev.caucus.data.input.TextFile;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The lines on which each row of a table stands, in a text file or a sheet. */
public final class RowLines {
  private final IntFunction<String> placeOfLine;
  private int[] firstLines = new int[64];
  private int[] lastLines = new int[64];
  private int rows;

  /** Takes what a message says before a line's number, such as "data.csv, line". */
  public RowLines(String lineName) {
    placeOfLine = line -> lineName + " " + line;
  }

  RowLines(TextFile file) {
    placeOfLine = file::place;
  }

  void add(int firstLine, int lastLine) {
    if (rows == firstLines.length) {
      firstLines = Arrays.copyOf(firstLines, 2 * rows);
      lastLines = Arrays.copyOf(lastLines, 2 * rows);
    }
    firstLines[rows] = firstLine;
    lastLines[rows++] = lastLine;
  }

  public int firstLine(int row) {
    return firstLines[row];
  }

  int lastLine(int row) {
    return lastLines[row];
  }

  /** How a message points at a row. */
  String place(int row) {
    return placeOfLine.apply(firstLines[row]) + " (row " + row + ")";
  }
}
