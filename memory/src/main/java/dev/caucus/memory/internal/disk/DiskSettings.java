package dev.caucus.memory.internal.disk;

/**
 * How a folder is written.
 *
 * @param segmentBytes how many bytes of values end a segment
 */
public record DiskSettings(FileOps ops, int segmentBytes) {
  public static final DiskSettings DEFAULT = new DiskSettings(FileOps.SYSTEM, 32 << 20);
}
