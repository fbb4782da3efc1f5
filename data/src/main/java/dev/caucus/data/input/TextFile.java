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
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A text file, gzipped or not, whose lines can be read any number of times. */
public final class TextFile {
  private static final int START_BYTES = 4096;
  private static final int SAMPLE_LINES = 500;
  private static final int LEAST_SAMPLE_LINES = 20;
  private static final int SAMPLE_CHARACTERS = 200_000;

  private final Path file;
  private final byte @Nullable [] piped;
  private final TextEncoding encoding;
  private int firstGuessedLine;

  TextFile(Path file, @Nullable Charset chosen) throws IOException {
    this.file = file;
    piped = Files.isRegularFile(file) ? null : readPipe(file);
    byte[] start;
    try (InputStream in = bytes(file, piped)) {
      start = in.readNBytes(START_BYTES);
    } catch (ZipException | EOFException damage) {
      throw damaged(damage);
    }
    encoding = TextEncoding.of(start, chosen, file.toString());
    refuseOtherFormats(new String(start, ISO_8859_1));
  }

  public String name() {
    return file.toString();
  }

  public TextEncoding encoding() {
    return encoding;
  }

  public LineCursor lines() throws IOException {
    InputStream in = bytes(file, piped);
    in.skipNBytes(encoding.byteOrderMark().length);
    return new LineCursor(this, new InputStreamReader(in, encoding.rawCharset().newDecoder()));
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
    if (text.matches("(?s)[\\s\\x80-\\xff]*\\[\\s*[\\[{].*")) {
      throw new UserException(
          file + " is JSON, and not one object a line; convert a list of objects with jq -c '.[]'");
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
