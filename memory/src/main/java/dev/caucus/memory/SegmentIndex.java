package dev.caucus.memory;

import java.util.List;

/**
 * What the manifest knows of one segment file.
 *
 * @param lockOffset where the 8 bytes of Chronicle's lock are, the only ones that ever change
 * @param frameChecksum covers all bytes but the values and the lock
 * @param extents the values, by rising offset
 */
record SegmentIndex(
    String name, int size, int lockOffset, int frameChecksum, List<Extent> extents) {
  /** Where one value lies in the file. */
  record Extent(long id, int offset, int length, int checksum) {}

  long valueBytes() {
    return extents.stream().mapToLong(Extent::length).sum();
  }
}
