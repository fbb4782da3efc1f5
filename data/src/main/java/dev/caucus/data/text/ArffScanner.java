package dev.caucus.data.text;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.input.LineCursor;

/** Reads the tokens of one line of ARFF: words, quoted strings with escapes, and punctuation. */
final class ArffScanner {
  private final LineCursor lines;
  private final String text;
  private int at;
  private boolean quoted;

  ArffScanner(LineCursor lines) {
    this.lines = lines;
    this.text = LabelText.trim(lines.text());
  }

  /** Whether only a comment is left, or nothing. */
  boolean atEnd() {
    skipSpaces();
    return at == text.length() || text.charAt(at) == '%';
  }

  boolean take(char expected) {
    boolean found = !atEnd() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  /** A token that ends at a space. */
  String word() {
    return token(" \t,{}%");
  }

  /** A value of a row or a list. Between commas, it may hold spaces without being quoted. */
  String value() {
    return text.indexOf(',') < 0 ? word() : token(",{}%");
  }

  /** Whether the last token was in quotes. */
  boolean wasQuoted() {
    return quoted;
  }

  private String token(String stops) {
    skipSpaces();
    quoted = at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == '"');
    if (quoted) {
      return LabelText.trim(string(text.charAt(at++)));
    }
    int from = at;
    while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return LabelText.trim(text.substring(from, at));
  }

  private String string(char quote) {
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char letter = text.charAt(at++);
      if (letter == quote) {
        return value.toString();
      }
      if (letter == '\\' && at < text.length()) {
        letter = text.charAt(at++);
        int escape = "ntr".indexOf(letter);
        letter = escape < 0 ? letter : "\n\t\r".charAt(escape);
      }
      value.append(letter);
    }
    throw lines.refusal("a quote is never closed");
  }

  private void skipSpaces() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }
}
