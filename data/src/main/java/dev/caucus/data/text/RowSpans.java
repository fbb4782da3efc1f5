package dev.caucus.data.text;

import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a text file, which can be copied from it byte for byte. */
final class RowSpans extends RowPlaces {
  private final TextFile file;

  RowSpans(TextFile file) {
    super(file.name() + ", line");
    this.file = file;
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
      while (lines.number() + 1 < firstLine(0) && lines.next()) {
        out.write((lines.raw() + lines.end()).getBytes(carrier));
      }
      String end = "\n";
      for (int i : inFileOrder) {
        StringBuilder text = new StringBuilder();
        while (lines.number() < lastLine(wanted[i]) && lines.next()) {
          // The file's last line may lack an end, and need not come last in the copy.
          end = lines.end().isEmpty() ? end : lines.end();
          if (lines.number() >= firstLine(wanted[i])) {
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
