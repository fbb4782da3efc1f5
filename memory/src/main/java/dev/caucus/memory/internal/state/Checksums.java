package dev.caucus.memory.internal.state;

import java.util.zip.CRC32C;

/** CRC-32C, the checksum of the storage format. */
public final class Checksums {
  private Checksums() {}

  public static int of(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  public static int of(byte[] bytes) {
    return of(bytes, bytes.length);
  }
}
