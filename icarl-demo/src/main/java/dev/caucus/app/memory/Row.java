package dev.caucus.app.memory;

import dev.caucus.memory.Codec;
import org.jspecify.annotations.Nullable;

/**
 * A value on its way into or out of a memory.
 *
 * @param features those of a new sample; null for a stored exemplar
 */
record Row(byte[] bytes, float @Nullable [] features) {
  /** Stores the bytes, under the name of whichever codec the memory has. */
  record Encoding(@Override String name) implements Codec<Row> {
    @Override
    public byte[] encode(Row value) {
      return value.bytes();
    }

    @Override
    public Row decode(byte[] bytes) {
      return new Row(bytes, null);
    }
  }
}
