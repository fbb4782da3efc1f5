package dev.caucus.app.table;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * How numbers are spelled in a file.
 *
 * @param mark the decimal mark
 * @param stated whether the user named the mark; only then is {@code 1,234} read as thousands
 */
record Notation(char mark, boolean stated) {
  static final Notation POINT = new Notation('.', false);
  static final Notation COMMA = new Notation(',', false);

  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(\\1\\d{3}){0,12}(?!\\1)([.,]\\d+)?");
  private static final Pattern NOT_FINITE =
      Pattern.compile("[-+]?(nan|inf|infinity|\u221e)", Pattern.CASE_INSENSITIVE);

  // A double holds these powers, and integers of 15 digits, exactly.
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Whether a cell is a number under either mark. */
  static boolean isNumber(String text) {
    return POINT.accepts(text) || COMMA.accepts(text);
  }

  /** Whether a cell such as {@code 1,234} could be a fraction or a thousand. */
  static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  boolean accepts(String text) {
    return !Double.isNaN(parse(text));
  }

  /** Returns the nearest double, or NaN if the text is not a number. */
  double parse(String text) {
    double value = parsePlain(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    String typed = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    // Folding would also turn a power into another digit.
    if (text.chars().anyMatch(letter -> Character.getType(letter) == Character.OTHER_NUMBER)) {
      return Double.NaN;
    }
    var grouped = GROUPED.matcher(typed);
    if (grouped.matches()
        && grouped.group(1).charAt(0) != mark
        && (stated || !isAmbiguous(typed))) {
      typed = typed.replace(grouped.group(1), "");
    }
    return parsePlain(typed);
  }

  /** Why a cell did not give a finite float. */
  String problemWith(String text) {
    if (text.isEmpty()) {
      return "the value is missing";
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return Text.quote(text) + " is not finite";
    }
    if (Text.meansMissing(text)) {
      return Text.quote(text) + " is a missing value";
    }
    return Text.quote(text)
        + (accepts(text) ? " is too large for a 32-bit float" : " is not a number");
  }

  /** Stricter than {@code Double.parseDouble}, which takes {@code 1f} and hex, and faster. */
  private double parsePlain(String text) {
    int length = text.length();
    int at = skipSign(text, 0);
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    for (; at < length; at++) {
      char letter = text.charAt(at);
      if (letter >= '0' && letter <= '9') {
        digits = digits * 10 + (letter - '0');
        count++;
      } else if (letter == mark && beforeMark < 0) {
        beforeMark = count;
      } else {
        break;
      }
    }
    if (count == 0 || (at < length && !isExponent(text, at))) {
      return Double.NaN;
    }
    if (count <= EXACT_DIGITS && length - at <= 5) {
      int exponent = at < length ? Integer.parseInt(text, at + 1, length, 10) : 0;
      exponent -= beforeMark < 0 ? 0 : count - beforeMark;
      if (Math.abs(exponent) < POWERS_OF_TEN.length) {
        double power = POWERS_OF_TEN[Math.abs(exponent)];
        double size = exponent < 0 ? (double) digits / power : (double) digits * power;
        return text.charAt(0) == '-' ? -size : size;
      }
    }
    return Double.parseDouble(text.replace(mark, '.'));
  }

  private static boolean isExponent(String text, int at) {
    int first = skipSign(text, at + 1);
    int end = first;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return (text.charAt(at) == 'e' || text.charAt(at) == 'E')
        && end > first
        && end == text.length();
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }
}
