package dev.caucus.data.column;

import dev.caucus.data.table.CellText;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How numbers are spelled in a file.
 *
 * @param mark the decimal mark
 * @param stated whether the user named the mark; only then is {@code 1,234} read as thousands
 */
public record NumberNotation(char mark, boolean stated) {
  public static final NumberNotation POINT = new NumberNotation('.', false);
  public static final NumberNotation COMMA = new NumberNotation(',', false);

  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([., '\u2019])\\d{3}(\\1\\d{3}){0,12}(?!\\1)([.,]\\d+)?");
  private static final Pattern NOT_FINITE =
      Pattern.compile("[-+]?(nan|inf|infinity|\u221e)", Pattern.CASE_INSENSITIVE);

  private static final long MOST_DIGITS = Long.MAX_VALUE / 100;
  private static final double[] POWERS_OF_TEN =
      IntStream.range(0, 80).mapToDouble(exponent -> Math.pow(10, exponent)).toArray();

  /** Far above the few roundings of the estimate, and far below the spacing of floats. */
  private static final double MARGIN = 1e-14;

  /** Whether a cell is a number under either mark. */
  public static boolean isNumber(String text) {
    return POINT.accepts(text) || COMMA.accepts(text);
  }

  /** Whether a cell such as {@code 1,234} could be a fraction or a thousand. */
  public static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  public boolean accepts(String text) {
    return !Float.isNaN(parse(text));
  }

  /** Rounds to a double and then to a float, as NumPy does. NaN if the text is not a number. */
  public float parse(String text) {
    float value = parsePlain(text);
    if (!Float.isNaN(value)) {
      return value;
    }
    // NFKC, which is there for full-width digits, would also turn a superscript into a digit.
    if (text.chars().anyMatch(letter -> Character.getType(letter) == Character.OTHER_NUMBER)) {
      return Float.NaN;
    }
    String typed = Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    Matcher grouped = GROUPED.matcher(typed);
    if (grouped.matches()
        && grouped.group(1).charAt(0) != mark
        && (stated || !isAmbiguous(typed))) {
      typed = typed.replace(grouped.group(1), "");
    }
    return parsePlain(typed);
  }

  /** Writes a number's decimal comma as a point, and leaves other text as it is. */
  public String withPoint(String text) {
    return mark == ',' && accepts(text) ? text.replace(',', '.') : text;
  }

  /** Why a cell did not give a finite float. */
  public String problemWith(String text) {
    if (text.isEmpty()) {
      return "the value is missing";
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return CellText.quote(text) + " is not finite";
    }
    if (CellText.meansMissing(text)) {
      return CellText.quote(text) + " is a missing value";
    }
    return CellText.quote(text)
        + (accepts(text) ? " is too large for a 32-bit float" : " is not a number");
  }

  /**
   * Stricter than {@code Double.parseDouble}, which takes {@code 1f} and hex, and faster: that is
   * called only if an estimate lies too near the midpoint of two floats.
   */
  private float parsePlain(String text) {
    int length = text.length();
    int at = skipSign(text, 0);
    long digits = 0;
    int exponent = 0;
    boolean anyDigit = false;
    boolean pastMark = false;
    for (; at < length; at++) {
      char letter = text.charAt(at);
      if (letter >= '0' && letter <= '9') {
        boolean fits = digits <= MOST_DIGITS;
        digits = fits ? digits * 10 + (letter - '0') : digits;
        exponent += (fits ? 0 : 1) - (pastMark ? 1 : 0);
        anyDigit = true;
      } else if (letter == mark && !pastMark) {
        pastMark = true;
      } else {
        break;
      }
    }
    if (!anyDigit || (at < length && !isExponent(text, at))) {
      return Float.NaN;
    }
    boolean shortExponent = length - at <= 5;
    exponent += shortExponent && at < length ? Integer.parseInt(text, at + 1, length, 10) : 0;
    if (shortExponent && Math.abs(exponent) < POWERS_OF_TEN.length) {
      double power = POWERS_OF_TEN[Math.abs(exponent)];
      double estimate = exponent < 0 ? (double) digits / power : (double) digits * power;
      float size = (float) (estimate * (1 - MARGIN));
      if (size == (float) (estimate * (1 + MARGIN))) {
        return text.charAt(0) == '-' ? -size : size;
      }
    }
    return (float) Double.parseDouble(text.replace(mark, '.'));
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
