package dev.caucus.memory.internal.disk;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * What the manifest knows of one segment file.
 *
 * @param lockOffset where the 8 bytes of Chronicle's lock are, the only ones that ever change
 * @param frameChecksum covers all bytes but the values and the lock
 * @param extents the values, by rising offset
 */
public record SegmentIndex(
    String name, int size, int lockOffset, int frameChecksum, List<Extent> extents) {
  /** Where one value lies in the file. */
  public record Extent(long id, int offset, int length, int checksum) {}

  /** Covers what is Chronicle's in a segment: every byte but the values and the lock. */
  static int frameChecksumOf(RandomAccessFile file, int lockOffset, List<Extent> extents)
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
