package dev.caucus.app.data.text;

import dev.caucus.app.data.table.SourceFile;
import dev.caucus.app.data.table.TableFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The lines on which each row of a text file stands, so that rows can be copied byte for byte. */
final class RowSpans {
  private final TextFile file;
  private int[] firstLines = new int[64];
  private int[] lastLines = new int[64];
  private int rows;

  RowSpans(TextFile file) {
    this.file = file;
  }

  void add(int firstLine, int lastLine) {
    if (rows == firstLines.length) {
      firstLines = Arrays.copyOf(firstLines, 2 * rows);
      lastLines = Arrays.copyOf(lastLines, 2 * rows);
    }
    firstLines[rows] = firstLine;
    lastLines[rows++] = lastLine;
  }

  /** How a message points at a row. */
  String place(int row) {
    return file.name() + ", line " + firstLines[row] + " (row " + row + ")";
  }

  SourceFile origin(TableFormat format) throws IOException {
    return new SourceFile(file.path(), format, this::copy);
  }

  /** Writes all that precedes the first row, and then the wanted rows. */
  private List<String> copy(int[] wanted, OutputStream out) throws IOException {
    Charset carrier = file.encoding().carrier();
    byte[][] texts = new byte[wanted.length][];
    List<Integer> inFileOrder =
        IntStream.range(0, wanted.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> wanted[i]))
            .toList();
    out.write(file.encoding().mark());
    try (LineCursor lines = file.lines()) {
      while (lines.number() + 1 < firstLines[0] && lines.next()) {
        out.write((lines.raw() + lines.end()).getBytes(carrier));
      }
      String end = "\n";
      for (int i : inFileOrder) {
        StringBuilder text = new StringBuilder();
        while (lines.number() < lastLines[wanted[i]] && lines.next()) {
          // The file's last line may lack an end, and need not come last in the copy.
          end = lines.end().isEmpty() ? end : lines.end();
          if (lines.number() >= firstLines[wanted[i]]) {
            text.append(lines.raw()).append(end);
          }
        }
        texts[i] = text.toString().getBytes(carrier);
      }
    }
    for (byte[] text : texts) {
      out.write(text);
    }
    return List.of();
  }
}
