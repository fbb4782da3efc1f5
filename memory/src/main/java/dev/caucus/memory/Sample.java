package dev.caucus.memory;

import java.util.Objects;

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
}
