package dev.caucus.memory;

import java.awt.image.BufferedImage;

/**
 * Turns values into bytes and back. A codec is called from every thread that uses the memory.
 *
 * <p>An encoded value may take up to 256 MiB.
 */
public interface Codec<T> {
  /** Stores bytes as they are. It also opens a memory of any other codec, in its encoded form. */
  static Codec<byte[]> bytes() {
    return Codecs.BYTES;
  }

  /** Stores floats bit for bit, in little-endian order. */
  static Codec<float[]> floats() {
    return Codecs.FLOATS;
  }

  /** Stores text in UTF-8. It refuses half of a surrogate pair, which UTF-8 cannot hold. */
  static Codec<String> strings() {
    return Codecs.STRINGS;
  }

  /**
   * Stores pictures as they are drawn: in grey, RGB or RGB with alpha, with 8 bits a channel and
   * without compression. So scale large photos down first. Only this codec needs the module {@code
   * java.desktop}.
   */
  static Codec<BufferedImage> pictures() {
    return PictureCodec.INSTANCE;
  }

  /**
   * Names the encoding. A stored memory remembers the name and refuses a codec with another, so
   * change it when the encoding changes.
   */
  String name();

  /** Returns the value's bytes. The memory copies them. */
  byte[] encode(T value);

  /** Returns the value that was encoded so. The codec may keep the array. */
  T decode(byte[] bytes);
}
