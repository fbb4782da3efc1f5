package dev.caucus.data.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.EndianUtils;

/**
 * What precedes an array's elements: a magic string, a version, and a Python dictionary.
 *
 * @param length the offset of the first element
 */
record NpyHeader(NpyType type, boolean fortranOrder, int[] shape, long length) {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

  private static final int MAX_LENGTH = 1 << 20;
  private static final int ALIGNMENT = 64;

  static NpyHeader read(InputStream in, String name) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length + 2);
    if (start.length < MAGIC.length + 2
        || !Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC)) {
      throw new UserException(name + " is not a NumPy array; write it with numpy.save");
    }
    int version = start[MAGIC.length];
    if (version < 1 || version > 3) {
      throw new UserException(name + " has .npy version " + version + "; 1 to 3 are known");
    }
    int lengthBytes = version == 1 ? 2 : 4;
    int length = EndianUtils.readSwappedInteger(Arrays.copyOf(in.readNBytes(lengthBytes), 4), 0);
    if (length < 0 || length > MAX_LENGTH) {
      throw damaged(name);
    }
    String dictionary = new String(in.readNBytes(length), ISO_8859_1);
    return new NpyHeader(
        typeIn(dictionary, name),
        valueOf("fortran_order", "(True|False)", dictionary, name).equals("True"),
        shapeIn(dictionary, name),
        (long) start.length + lengthBytes + length);
  }

  /** Writes the header of an array in C order. */
  static void write(OutputStream out, NpyType type, int[] shape) throws IOException {
    String dictionary =
        "{'descr': '%s', 'fortran_order': False, 'shape': %s, }"
            .formatted(type.descriptor(), tuple(shape));
    int padding = Math.floorMod(-(MAGIC.length + 4 + dictionary.length() + 1), ALIGNMENT);
    byte[] text = (dictionary + " ".repeat(padding) + "\n").getBytes(ISO_8859_1);
    out.write(MAGIC);
    out.write(new byte[] {1, 0, (byte) text.length, (byte) (text.length >> 8)});
    out.write(text);
  }

  static String tuple(int[] shape) {
    String end = shape.length == 1 ? ",)" : ")";
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(joining(", ", "(", end));
  }

  private static NpyType typeIn(String dictionary, String name) {
    String descriptor = valueOf("descr", "['\"]?(\\[|[^'\"]+)", dictionary, name);
    if (descriptor.equals("[")) {
      throw UserException.of(
          "%s is a structured array; convert it with numpy.lib.recfunctions.structured_to_unstructured",
          name);
    }
    if (descriptor.startsWith("O", 1)) {
      throw UserException.of(
          "%s holds pickled Python objects, which are never read; save it with .astype(float) or .astype(str)",
          name);
    }
    return NpyType.parse(descriptor)
        .orElseThrow(() -> new UserException(name + " has the unknown dtype " + descriptor));
  }

  private static int[] shapeIn(String dictionary, String name) {
    // Python 2 wrote an L after long integers.
    String sizes = valueOf("shape", "\\(([\\d,L ]*)\\)", dictionary, name);
    try {
      return Arrays.stream(sizes.split("[,L ]+", -1))
          .filter(size -> !size.isEmpty())
          .mapToInt(Integer::parseInt)
          .toArray();
    } catch (NumberFormatException tooLarge) {
      throw new UserException(name + " is too large: its shape is (" + sizes + ")", tooLarge);
    }
  }

  private static String valueOf(String key, String pattern, String dictionary, String name) {
    Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + pattern).matcher(dictionary);
    if (!entry.find()) {
      throw damaged(name);
    }
    return entry.group(1);
  }

  private static UserException damaged(String name) {
    return new UserException(name + " has a damaged .npy header");
  }
}
