package dev.caucus.cli.memory;

import dev.caucus.memory.Codec;
import org.jspecify.annotations.Nullable;

/**
 * A value on its way into or out of a memory.
 *
 * @param features those of a new sample; null for a stored exemplar
 */
record RawValue(byte[] bytes, float @Nullable [] features) {
  /** Stores the bytes, under the name of whichever codec the memory has. */
  record RawCodec(@Override String name) implements Codec<RawValue> {
    @Override
    public byte[] encode(RawValue value) {
      return value.bytes();
    }

    @Override
    public RawValue decode(byte[] bytes) {
      return new RawValue(bytes, null);
    }
  }
}
