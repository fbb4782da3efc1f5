package dev.caucus.cli.memory;

import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpyType;
import dev.caucus.memory.Codec;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a memory's values appear in an array. The codec's name carries it: {@code npy:|u1:3x32x32} is
 * a dtype and a row's shape, {@code floats} is float32, and any other codec gives plain bytes.
 *
 * @param shape a row's shape, if the codec fixes it
 */
record ValueFormat(NpyType type, Optional<int[]> shape) {
  /** The codec of a memory that Python has made, until it holds its first values. */
  static final String UNDECIDED = "caucus:undecided";

  private static final Pattern NAME = Pattern.compile("npy:([^:]+):((?:\\d{1,9}x?)*+)(:torch)?");

  static ValueFormat ofCodec(String name) {
    Matcher parts = NAME.matcher(name);
    Optional<NpyType> type = parts.matches() ? NpyType.parse(parts.group(1)) : Optional.empty();
    if (type.isEmpty()) {
      boolean floats = name.equals(Codec.floats().name());
      return new ValueFormat(floats ? NpyType.FLOAT32 : NpyType.UINT8, Optional.empty());
    }
    int[] shape =
        Arrays.stream(parts.group(2).split("x", -1))
            .filter(length -> !length.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    return new ValueFormat(type.get(), Optional.of(shape));
  }

  static String codecOf(NpyArray values) {
    String shape =
        Arrays.stream(values.shape())
            .skip(1)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("x"));
    return "npy:" + values.type().descriptor() + ":" + shape;
  }

  boolean fits(NpyArray values) {
    int[] own = Arrays.stream(values.shape()).skip(1).toArray();
    return values.type().equals(type) && Arrays.equals(own, shape.orElse(own));
  }

  int[] shapeOf(int bytes) {
    return shape.orElseGet(() -> new int[] {bytes / type.bytes()});
  }

  @Override
  public String toString() {
    return type.descriptor()
        + shape.map(row -> " in rows of shape " + Arrays.toString(row)).orElse("");
  }
}
