package dev.caucus.data.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordWrapper;
import dev.caucus.core.internal.LabelText;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Splits delimited text into records, and drops the blank ones. A space as the separator means any
 * run of spaces and tabs.
 */
final class CsvRecords {
  /**
   * A sentinel line after the file. The parser accepts an unclosed quote, which shows as a field
   * that ends in this.
   */
  private static final String END = "\uffff";

  private CsvRecords() {}

  /** Splits a sample, which may stop anywhere. */
  static List<TextRecord> of(List<String> lines, char separator) {
    String text = spaced(String.join("\n", lines), separator);
    return parser(new RecordHandler(separator), new StringReader(text)).stream()
        .filter(cells -> cells.usedSize() > 0)
        .toList();
  }

  /** Splits a file, from a line on. */
  static void read(TextFile file, int firstLine, char separator, Consumer<TextRecord> consumer)
      throws IOException {
    RecordHandler handler = new RecordHandler(separator);
    try (LineCursor lines = file.lines()) {
      for (TextRecord cells : parser(handler, new DecodedLines(lines, firstLine, separator))) {
        boolean ended =
            cells.firstLine() == cells.lastLine() && cells.size() == 1 && cells.get(0).equals(END);
        if (!ended && cells.get(cells.size() - 1).endsWith(END)) {
          throw unclosed(file, handler);
        }
        if (!ended && cells.usedSize() > 0) {
          consumer.accept(cells);
        }
      }
    } catch (CsvParseException failure) {
      throw failure.getCause() instanceof UserException ours ? ours : unclosed(file, handler);
    }
  }

  private static CsvReader<TextRecord> parser(RecordHandler handler, Reader text) {
    return CsvReader.builder()
        .fieldSeparator(handler.separator)
        .maxBufferSize(4 * SizeLimits.LINE_LENGTH)
        .build(handler, text);
  }

  private static UserException unclosed(TextFile file, RecordHandler handler) {
    return new UserException(
        file.name() + ", line " + handler.line() + ": a quote is never closed");
  }

  private static final class RecordHandler extends AbstractBaseCsvCallbackHandler<TextRecord> {
    private final char separator;
    private List<String> values = new ArrayList<>();
    private BitSet quoted = new BitSet();
    private int lineBreaks;

    RecordHandler(char separator) {
      this.separator = separator;
    }

    int line() {
      return (int) getStartingLineNumber();
    }

    @Override
    protected void handleBegin(long line) {
      values = new ArrayList<>(values.size());
      quoted = new BitSet();
      lineBreaks = 0;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean inQuotes) {
      if (separator == ' ' && length == 0 && !inQuotes) {
        return;
      }
      for (int i = offset; inQuotes && i < offset + length; i++) {
        lineBreaks += text[i] == '\n' ? 1 : 0;
      }
      String value = LabelText.trim(new String(text, offset, length));
      // After ", " the parser takes a quote for a letter.
      boolean padded =
          !inQuotes && value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
      quoted.set(values.size(), inQuotes || padded);
      values.add(
          padded
              ? LabelText.trim(value.substring(1, value.length() - 1).replace("\"\"", "\""))
              : value);
    }

    @Override
    protected RecordWrapper<TextRecord> buildRecord() {
      return wrapRecord(new TextRecord(line(), line() + lineBreaks, values, quoted));
    }
  }

  /** Hands decoded lines to the parser. Those above the table are blanked, to keep the count. */
  private static final class DecodedLines extends Reader {
    private final LineCursor lines;
    private final int firstLine;
    private final char separator;
    private String pending = "";
    private int position;
    private boolean ended;

    DecodedLines(LineCursor lines, int firstLine, char separator) {
      this.lines = lines;
      this.firstLine = firstLine;
      this.separator = separator;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (position == pending.length()) {
        if (ended) {
          return -1;
        }
        ended = !lines.next();
        pending =
            ended
                ? END
                : lines.number() < firstLine ? "\n" : spaced(lines.text(), separator) + "\n";
        position = 0;
      }
      int count = Math.min(length, pending.length() - position);
      pending.getChars(position, position + count, target, offset);
      position += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }

  private static String spaced(String text, char separator) {
    return separator == ' ' ? text.replace('\t', ' ') : text;
  }
}
