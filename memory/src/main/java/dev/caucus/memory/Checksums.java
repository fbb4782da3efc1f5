package dev.caucus.memory;

import dev.caucus.memory.SegmentIndex.Extent;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.zip.CRC32C;

/** Fingerprints of bytes. Those that are stored are CRC-32C. */
final class Checksums {
  private Checksums() {}

  static int of(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  /** Identifies a value, so that the value itself need not be kept to recognise it. */
  static ByteBuffer digest(byte[] value) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(value));
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JVM has SHA-256", impossible);
    }
  }

  /** Covers what is Chronicle's in a segment: every byte but the values and the lock. */
  static int ofFrame(RandomAccessFile file, int lockOffset, List<Extent> extents)
      throws IOException {
    CRC32C crc = new CRC32C();
    byte[] buffer = new byte[1 << 13];
    update(crc, file, 0, lockOffset, buffer);
    long from = (long) lockOffset + Long.BYTES;
    for (Extent extent : extents) {
      update(crc, file, from, extent.offset(), buffer);
      from = (long) extent.offset() + extent.length();
    }
    update(crc, file, from, file.length(), buffer);
    return (int) crc.getValue();
  }

  private static void update(CRC32C crc, RandomAccessFile file, long from, long to, byte[] buffer)
      throws IOException {
    file.seek(from);
    for (long at = from; at < to; at += buffer.length) {
      int length = (int) Math.min(buffer.length, to - at);
      file.readFully(buffer, 0, length);
      crc.update(buffer, 0, length);
    }
  }
}
