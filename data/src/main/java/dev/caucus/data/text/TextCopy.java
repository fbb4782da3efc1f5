package dev.caucus.data.text;

import dev.caucus.data.input.InputFile;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Copies rows of a text file byte for byte, gzipped if the copy's name says so. */
record TextCopy(TextFile file, RowLines rows) implements SubsetWriter {
  @Override
  public void write(int[] wanted, Path target, Consumer<String> leftOut) throws IOException {
    AtomicFiles.write(
        target,
        plain -> {
          try (OutputStream out =
              InputFile.isNamedGzip(target) ? new GZIPOutputStream(plain) : plain) {
            copy(wanted, out);
          }
        });
  }

  /** Writes all that precedes the first row, and then the wanted rows. */
  private void copy(int[] wanted, OutputStream out) throws IOException {
    Charset charset = file.encoding().rawCharset();
    byte[][] texts = new byte[wanted.length][];
    List<Integer> inFileOrder =
        IntStream.range(0, wanted.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> wanted[i]))
            .toList();
    out.write(file.encoding().byteOrderMark());
    try (LineCursor lines = file.lines()) {
      while (lines.number() + 1 < rows.firstLine(0) && lines.next()) {
        out.write((lines.raw() + lines.end()).getBytes(charset));
      }
      String end = "\n";
      for (int i : inFileOrder) {
        StringBuilder text = new StringBuilder();
        while (lines.number() < rows.lastLine(wanted[i]) && lines.next()) {
          // The file's last line may lack an end, and need not come last in the copy.
          end = lines.end().isEmpty() ? end : lines.end();
          if (lines.number() >= rows.firstLine(wanted[i])) {
            text.append(lines.raw()).append(end);
          }
        }
        texts[i] = text.toString().getBytes(charset);
      }
    }
    out.write((file.isJsonArray() ? "[" : "").getBytes(charset));
    for (int i = 0; i < texts.length; i++) {
      out.write((file.isJsonArray() && i > 0 ? "," : "").getBytes(charset));
      out.write(texts[i]);
    }
    out.write((file.isJsonArray() ? "]\n" : "").getBytes(charset));
  }
}
