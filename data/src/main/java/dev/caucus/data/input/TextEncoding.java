package dev.caucus.data.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a text file's bytes become characters, in two steps. The raw charset splits the file into
 * lines and can be reversed exactly, so that rows are copied byte for byte. Then each line is
 * decoded.
 *
 * @param byteOrderMark may be empty
 * @param declared the charset of the lines, if the raw one has not decoded them and it is known
 */
public record TextEncoding(byte[] byteOrderMark, Charset rawCharset, @Nullable Charset declared) {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** Judges from a file's first bytes. A byte-order mark outranks the user's choice. */
  static TextEncoding of(byte[] start, @Nullable Charset chosen, String file) {
    for (Charset charset :
        List.of(
            UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE)) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (start.length >= mark.length && Arrays.equals(Arrays.copyOf(start, mark.length), mark)) {
        return new TextEncoding(mark, charset.equals(UTF_8) ? ISO_8859_1 : charset, null);
      }
    }
    // Digits and separators in UTF-16 leave every other byte zero.
    long evenZeros = zeros(start, 0);
    long oddZeros = zeros(start, 1);
    if (Math.max(evenZeros, oddZeros) > start.length / 4 + 4 * Math.min(evenZeros, oddZeros)) {
      return new TextEncoding(new byte[0], oddZeros > evenZeros ? UTF_16LE : UTF_16BE, null);
    }
    if (chosen != null && !new String(new byte[] {'1', '\n'}, chosen).equals("1\n")) {
      throw UserException.of("%s is not in %s; leave out %s", file, chosen, Setting.ENCODING);
    }
    return new TextEncoding(new byte[0], ISO_8859_1, chosen);
  }

  boolean isWide() {
    return !rawCharset.equals(ISO_8859_1);
  }

  /**
   * Decodes a raw line. Unless a charset was declared, whatever is not UTF-8 is read as
   * Windows-1252, byte by byte, so that a label is the same in a file that mixes the two.
   *
   * @param onGuess runs if that happens
   */
  String decode(String raw, Runnable onGuess) throws CharacterCodingException {
    if (isWide() || isAscii(raw)) {
      return raw;
    }
    ByteBuffer bytes = ByteBuffer.wrap(raw.getBytes(ISO_8859_1));
    if (declared != null) {
      return declared.newDecoder().decode(bytes).toString();
    }
    CharsetDecoder utf8 = UTF_8.newDecoder();
    CharBuffer text = CharBuffer.allocate(raw.length());
    while (utf8.decode(bytes, text, true).isError()) {
      byte stray = bytes.get();
      char letter = new String(new byte[] {stray}, WINDOWS_1252).charAt(0);
      // Five bytes have no letter there, and must still differ from each other.
      text.put(letter == 0xfffd ? (char) (stray & 0xff) : letter);
      onGuess.run();
    }
    return text.flip().toString();
  }

  private static boolean isAscii(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static long zeros(byte[] bytes, int parity) {
    return IntStream.range(0, bytes.length).filter(i -> i % 2 == parity && bytes[i] == 0).count();
  }
}
