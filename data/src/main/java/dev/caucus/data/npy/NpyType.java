package dev.caucus.data.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.table.HalfFloats;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of an array's elements.
 *
 * @param descriptor NumPy's spelling, such as {@code <f4}
 * @param bytes the size of one element
 */
public record NpyType(String descriptor, int bytes) {
  private static final Pattern DESCRIPTOR =
      Pattern.compile("[<>|=]([biufcmMSUV])([1-9]\\d{0,6})(\\[\\w+])?");

  public static final NpyType UINT8 = new NpyType("|u1", 1);
  public static final NpyType INT64 = new NpyType("<i8", 8);
  public static final NpyType FLOAT32 = new NpyType("<f4", 4);

  /** NumPy has no such type. The second letter gives its kind, as in the others. */
  static final NpyType BFLOAT16 = new NpyType("bfloat16", 2);

  /** Returns the type that NumPy spells so, if its elements have a fixed size and no fields. */
  public static Optional<NpyType> parse(String descriptor) {
    Matcher parts = DESCRIPTOR.matcher(descriptor);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int count = Integer.parseInt(parts.group(2));
    return Optional.of(new NpyType(descriptor, parts.group(1).equals("U") ? 4 * count : count));
  }

  /** Whether the elements are booleans, integers, or floats of 16 to 64 bits. */
  public boolean isNumber() {
    String kinds = bytes == 1 ? "biu" : "biuf";
    return kinds.indexOf(kind()) >= 0 && bytes <= 8 && Integer.bitCount(bytes) == 1;
  }

  public boolean isText() {
    return kind() == 'U' || kind() == 'S';
  }

  boolean isFloat32() {
    return kind() == 'f' && bytes == 4;
  }

  boolean isFloat16() {
    return kind() == 'f' && bytes == 2 && !descriptor.equals(BFLOAT16.descriptor);
  }

  ByteOrder order() {
    return descriptor.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  double number(ByteBuffer data, int at) {
    if (kind() == 'f') {
      return switch (bytes) {
        case 2 ->
            !isFloat16()
                ? Float.intBitsToFloat(data.getShort(at) << 16)
                : HalfFloats.toFloat(data.getShort(at));
        case 4 -> data.getFloat(at);
        default -> data.getDouble(at);
      };
    }
    long value = integer(data, at);
    return value < 0 && kind() == 'u' ? value + 0x1p64 : (double) value;
  }

  /** An element as text, with every digit of an integer. */
  String text(ByteBuffer data, int at) {
    return switch (kind()) {
      case 'U' -> unicode(data, at);
      case 'S' -> byteString(data, at);
      case 'u' -> Long.toUnsignedString(integer(data, at));
      case 'f' -> bytes == 8 ? "" + number(data, at) : "" + (float) number(data, at);
      default -> Long.toString(integer(data, at));
    };
  }

  private char kind() {
    return descriptor.charAt(1);
  }

  private long integer(ByteBuffer data, int at) {
    boolean signed = kind() == 'i';
    return switch (bytes) {
      case 1 -> signed ? data.get(at) : Byte.toUnsignedLong(data.get(at));
      case 2 -> signed ? data.getShort(at) : Short.toUnsignedLong(data.getShort(at));
      case 4 -> signed ? data.getInt(at) : Integer.toUnsignedLong(data.getInt(at));
      default -> data.getLong(at);
    };
  }

  private String unicode(ByteBuffer data, int at) {
    StringBuilder text = new StringBuilder();
    for (int end = at + bytes; at < end && data.getInt(at) != 0; at += 4) {
      int letter = data.getInt(at);
      text.appendCodePoint(Character.isValidCodePoint(letter) ? letter : 0xfffd);
    }
    return text.toString();
  }

  private String byteString(ByteBuffer data, int at) {
    int length = bytes;
    while (length > 0 && data.get(at + length - 1) == 0) {
      length--;
    }
    byte[] raw = new byte[length];
    data.get(at, raw);
    String text = new String(raw, UTF_8);
    // Replacement characters would make different strings equal.
    return Arrays.equals(text.getBytes(UTF_8), raw) ? text : new String(raw, ISO_8859_1);
  }
}
