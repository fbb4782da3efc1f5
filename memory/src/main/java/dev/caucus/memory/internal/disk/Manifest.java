package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.state.Catalog;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One commit as it is written to disk. docs/storage-format.md gives the layout, field by field.
 *
 * <p>A large memory does not write all of its bookkeeping with each commit. It keeps an earlier
 * commit in full, as its base, and the manifest holds only what has changed since.
 *
 * @param bytes must not be changed
 */
public record Manifest(
    Catalog catalog, List<SegmentIndex> segments, @Nullable Manifest base, byte[] bytes) {
  static final int FORMAT = 3;
  static final String MAGIC = "CAUCUSMM";

  /** The changes may take this part of their base's size, and leave out twice as much of it. */
  private static final int BASE_PER_CHANGE = 16;

  /** Builds on a base if that still serves, and else on a new one if the commit is large. */
  static Manifest of(
      Catalog catalog, List<SegmentIndex> segments, @Nullable Manifest base, DiskSettings disk) {
    if (base != null
        && base.catalog.size() - catalog.size() <= base.catalog.size() / (BASE_PER_CHANGE / 2)) {
      Manifest changes = ManifestWriter.write(catalog, segments, base);
      if (changes.bytes.length
          <= Math.max(disk.manifestBytes() / 2, base.bytes.length / BASE_PER_CHANGE)) {
        return changes;
      }
    }
    Manifest full = ManifestWriter.write(catalog, segments, null);
    return full.bytes.length <= disk.manifestBytes()
        ? full
        : ManifestWriter.write(catalog, segments, full);
  }

  /** The names of the files that it needs. */
  public Stream<String> files() {
    return Stream.concat(
        segments.stream().map(SegmentIndex::name),
        Stream.ofNullable(base)
            .flatMap(each -> FolderLayout.baseNames(each.catalog.commit()).stream()));
  }

  /** The checksum at the end of a manifest's bytes. */
  static int checksumIn(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES);
  }
}
