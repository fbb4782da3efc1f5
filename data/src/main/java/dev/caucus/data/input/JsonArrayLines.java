package dev.caucus.data.input;

import dev.caucus.data.io.UserException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Turns a JSON array into a line for each of its elements, as it is read. */
final class JsonArrayLines extends FilterReader {
  private final Path file;
  private int depth;
  private boolean inString;
  private boolean escaped;
  private boolean ended;

  JsonArrayLines(Reader in, Path file) {
    super(in);
    this.file = file;
  }

  @Override
  public int read(char[] text, int offset, int length) throws IOException {
    int count = in.read(text, offset, length);
    if (count < 0 && !ended) {
      throw UserException.of("%s is a JSON array that is cut short", file);
    }
    for (int at = offset; at < offset + count; at++) {
      text[at] = inString ? ofString(text[at]) : ofStructure(text[at]);
    }
    return count;
  }

  private char ofString(char letter) {
    inString = escaped || letter != '"';
    escaped = !escaped && letter == '\\';
    return letter;
  }

  private char ofStructure(char letter) {
    if (letter <= ' ') {
      return ' ';
    }
    if (ended) {
      throw UserException.of(
          "%s goes on after its JSON array; write one array, or one object a line", file);
    }
    int before = depth;
    depth += letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
    inString = letter == '"';
    ended = depth == 0;
    return before == 0 ? ' ' : ended || (depth == 1 && letter == ',') ? '\n' : letter;
  }
}
