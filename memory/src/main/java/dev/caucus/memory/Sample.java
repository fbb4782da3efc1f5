package dev.caucus.memory;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A value with its class.
 *
 * @param label any int; labels need not be consecutive
 * @param value what a trainer needs to replay the sample, such as an image's bytes
 */
public record Sample<T>(int label, T value) {
  /** Refuses a null value. */
  public Sample {
    Objects.requireNonNull(value, "value");
  }

  /** Pairs two columns, such as arrays that have come in bulk from another language. */
  public static <T> List<Sample<T>> listOf(int[] labels, T[] values) {
    if (labels.length != values.length) {
      throw new IllegalArgumentException(
          "got " + labels.length + " labels for " + values.length + " values");
    }
    return IntStream.range(0, labels.length)
        .mapToObj(row -> new Sample<>(labels[row], values[row]))
        .toList();
  }
}
