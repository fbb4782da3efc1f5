package dev.caucus.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The built-in codecs. Their names and encodings are part of the storage format. */
final class Codecs {
  static final Codec<byte[]> BYTES = new Bytes();
  static final Codec<float[]> FLOATS = new Floats();
  static final Codec<String> STRINGS = new Strings();

  private Codecs() {}

  private static final class Bytes implements Codec<byte[]> {
    @Override
    public String name() {
      return "bytes";
    }

    @Override
    public byte[] encode(byte[] value) {
      return value;
    }

    @Override
    public byte[] decode(byte[] bytes) {
      return bytes;
    }
  }

  private static final class Strings implements Codec<String> {
    @Override
    public String name() {
      return "caucus:strings";
    }

    @Override
    public byte[] encode(String value) {
      if (!UTF_8.newEncoder().canEncode(value)) {
        throw new IllegalArgumentException("a text with half of a surrogate pair cannot be stored");
      }
      return value.getBytes(UTF_8);
    }

    @Override
    public String decode(byte[] bytes) {
      return new String(bytes, UTF_8);
    }
  }

  private static final class Floats implements Codec<float[]> {
    @Override
    public String name() {
      return "floats";
    }

    @Override
    public byte[] encode(float[] value) {
      byte[] bytes = new byte[Math.multiplyExact(value.length, Float.BYTES)];
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(value);
      return bytes;
    }

    @Override
    public float[] decode(byte[] bytes) {
      if (bytes.length % Float.BYTES != 0) {
        throw new IllegalArgumentException(
            bytes.length + " bytes are not a whole number of floats");
      }
      float[] value = new float[bytes.length / Float.BYTES];
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(value);
      return value;
    }
  }
}
