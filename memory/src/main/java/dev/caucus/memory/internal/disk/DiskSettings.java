package dev.caucus.memory.internal.disk;

/**
 * How a folder is written.
 *
 * @param segmentBytes how many bytes of values end a segment
 * @param manifestBytes how large a manifest may be without a base
 */
public record DiskSettings(FileOps ops, int segmentBytes, int manifestBytes) {
  public static final DiskSettings DEFAULT = new DiskSettings(FileOps.SYSTEM, 32 << 20, 128 << 10);
}
