package dev.caucus.data.input;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.zip.ZipException;

/** A cursor over a file's lines. Unlike a BufferedReader, it keeps line ends and bounds lengths. */
public final class LineCursor implements Closeable {
  private final TextFile file;
  private final Iterator<Path> parts;
  private Reader in = Reader.nullReader();
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private int number;
  private String raw = "";
  private String end = "";

  LineCursor(TextFile file, Iterator<Path> parts) {
    this.file = file;
    this.parts = parts;
  }

  /** Moves to the next line, if there is one. */
  public boolean next() throws IOException {
    while (!fill()) {
      if (!parts.hasNext()) {
        return false;
      }
      in.close();
      in = file.open(parts.next(), number);
    }
    if (++number > SizeLimits.LINES) {
      throw SizeLimits.exceeded(file.name(), SizeLimits.LINES, "lines");
    }
    StringBuilder line = new StringBuilder();
    do {
      int from = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(new String(buffer, from, position - from));
      if (line.length() > SizeLimits.LINE_LENGTH) {
        throw SizeLimits.exceeded(place(), SizeLimits.LINE_LENGTH, "characters in a line");
      }
    } while (position == limit && fill());
    raw = line.toString();
    end = (take('\r') ? "\r" : "") + (take('\n') ? "\n" : "");
    return true;
  }

  /** Counts from 1. */
  public int number() {
    return number;
  }

  /** The line in the {@linkplain TextEncoding raw charset}, without its end. */
  public String raw() {
    return raw;
  }

  /** Empty for a last line that has no end. */
  public String end() {
    return end;
  }

  public String text() {
    try {
      return file.encoding().decode(raw, () -> file.guessedAt(number));
    } catch (CharacterCodingException invalid) {
      throw UserException.of(
          "%s: this is not %s; check %s",
          place(), String.valueOf(file.encoding().declared()), Setting.ENCODING);
    }
  }

  public String place() {
    return file.place(number);
  }

  public UserException refusal(String problem) {
    return new UserException(place() + ": " + problem);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean take(char expected) throws IOException {
    boolean found = fill() && buffer[position] == expected;
    position += found ? 1 : 0;
    return found;
  }

  private boolean fill() throws IOException {
    if (position < limit) {
      return true;
    }
    try {
      position = 0;
      limit = Math.max(0, in.read(buffer));
      return limit > 0;
    } catch (CharacterCodingException invalid) {
      throw new UserException(
          file.name()
              + " starts as "
              + file.encoding().rawCharset()
              + ", but is damaged or cut short",
          invalid);
    } catch (ZipException | EOFException damage) {
      throw file.damaged(damage);
    }
  }
}
