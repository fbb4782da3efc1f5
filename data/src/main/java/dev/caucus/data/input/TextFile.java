package dev.caucus.data.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A text file, or a folder of them one after the other, gzipped or not, whose lines can be read any
 * number of times.
 */
public final class TextFile {
  private static final int START_BYTES = 4096;
  private static final int SAMPLE_LINES = 500;
  private static final int LEAST_SAMPLE_LINES = 20;
  private static final int SAMPLE_CHARACTERS = 200_000;

  private final Path file;
  private final List<Path> parts;
  // For each part that has been reached, how many lines come before it.
  private final NavigableMap<Integer, Path> partAfter = new TreeMap<>();
  private final boolean isJsonArray;
  private final byte @Nullable [] piped;
  private final TextEncoding encoding;
  private int firstGuessedLine;

  TextFile(Path file, List<Path> parts, @Nullable Charset chosen) throws IOException {
    this.file = file;
    this.parts = parts;
    piped = Files.isRegularFile(parts.get(0)) ? null : readPipe(file);
    byte[] start;
    try (InputStream in = bytes(parts.get(0), piped)) {
      start = in.readNBytes(START_BYTES);
    } catch (ZipException | EOFException damage) {
      throw damaged(damage);
    }
    encoding = TextEncoding.of(start, chosen, file.toString());
    String text = new String(start, ISO_8859_1);
    isJsonArray = text.replace("\0", "").matches("(?s)[\\s\\x80-\\xff]*\\[\\s*\\{.*");
    refuseOtherFormats(text);
  }

  public String name() {
    return file.toString();
  }

  public TextEncoding encoding() {
    return encoding;
  }

  /** Whether its lines are the elements of a JSON array. */
  public boolean isJsonArray() {
    return isJsonArray;
  }

  /** How a message points at a line that has been read. */
  public String place(int line) {
    Map.Entry<Integer, Path> part = Objects.requireNonNull(partAfter.lowerEntry(Math.max(1, line)));
    return part.getValue() + (isJsonArray ? ", element " : ", line ") + (line - part.getKey());
  }

  public LineCursor lines() {
    return new LineCursor(this, parts.iterator());
  }

  /** Opens a part that follows so many lines. */
  Reader open(Path part, int linesBefore) throws IOException {
    partAfter.put(linesBefore, part);
    byte[] mark = encoding.byteOrderMark();
    InputStream in = new BufferedInputStream(bytes(part, piped));
    in.mark(mark.length);
    if (!Arrays.equals(in.readNBytes(mark.length), mark)) {
      in.reset();
    }
    Reader text = new InputStreamReader(in, encoding.rawCharset().newDecoder());
    return isJsonArray ? new JsonArrayLines(text, part) : text;
  }

  /** The first lines after those skipped, enough to judge the layout by. */
  List<String> sample(int skipped) throws IOException {
    List<String> sample = new ArrayList<>();
    int filled = 0;
    long characters = 0;
    try (LineCursor lines = lines()) {
      while (filled < (characters < SAMPLE_CHARACTERS ? SAMPLE_LINES : LEAST_SAMPLE_LINES)
          && characters < SizeLimits.LINE_LENGTH
          && lines.next()) {
        String line = lines.number() <= skipped ? "" : lines.text();
        sample.add(line);
        filled += line.isBlank() ? 0 : 1;
        characters += line.length() + 1;
      }
    }
    return sample;
  }

  void guessedAt(int line) {
    firstGuessedLine = firstGuessedLine == 0 ? line : firstGuessedLine;
  }

  Optional<Message> encodingNote() {
    return firstGuessedLine == 0
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "line %s is not UTF-8 and was read as Windows-1252; if names look wrong, pass %s",
                firstGuessedLine, Setting.ENCODING));
  }

  UserException damaged(IOException damage) {
    return new UserException(file + " is a gzip file that is damaged or cut short", damage);
  }

  private void refuseOtherFormats(String start) {
    UnsupportedFormats.refuseKnown(file, start);
    String text = start.replace("\0", "");
    if (text.matches("(?s)[\\s\\x80-\\xff]*\\[\\s*\\[.*")) {
      throw new UserException(
          file
              + " is a JSON array of arrays, whose columns have no names; save it as CSV, or with an object for each row");
    }
    if (start.matches("(?is)\\s*<(!doctype|html|\\?xml).*")) {
      throw new UserException(file + " is XML or a web page; save the data as CSV");
    }
    long controls = start.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    if (!encoding.isWide() && controls > 4 + start.length() / 20) {
      throw UnsupportedFormats.ofBinary(file);
    }
  }

  /** A pipe can be read only once, so its bytes are kept. */
  private static byte[] readPipe(Path pipe) throws IOException {
    int limit = (int) Math.min(1 << 30, SizeLimits.BUFFER_BYTES);
    try (InputStream in = Files.newInputStream(pipe)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw SizeLimits.exceeded(pipe, limit, "bytes from a pipe; save it as a file");
      }
      return bytes;
    }
  }

  private static InputStream bytes(Path file, byte @Nullable [] piped) throws IOException {
    InputStream in =
        new BufferedInputStream(
            piped == null ? Files.newInputStream(file) : new ByteArrayInputStream(piped), 1 << 16);
    try {
      in.mark(2);
      boolean gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return gzipped ? new GZIPInputStream(in, 1 << 16) : in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }
}
