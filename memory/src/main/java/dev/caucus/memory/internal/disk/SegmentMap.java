package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Checksums;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import net.openhft.chronicle.hash.Data;
import net.openhft.chronicle.hash.impl.VanillaChronicleHash;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapEntry;

/**
 * A segment file as a Chronicle Map from ids to values. No other class refers to Chronicle.
 *
 * <p>A map is sized for exactly its entries, filled once and synced before any manifest names it.
 * So it never overflows, no entry is ever overwritten, and a crash leaves at worst a file that
 * nothing refers to. Chronicle's own recovery, which deletes entries, is never needed.
 */
public final class SegmentMap implements AutoCloseable {
  private static final int CHUNK_BYTES = 16;

  /** An entry's key, and the most that its value's size can take. */
  private static final int ENTRY_HEADER_BYTES = Long.BYTES + 5;

  /** The largest page size in use. Chronicle would extend a file that ends inside a page. */
  static final int PAGE_BYTES = 1 << 16;

  static {
    // The analytics jar is excluded as well, but another dependency could bring it back.
    System.setProperty("chronicle.analytics.disable", "true");
    System.getProperties().putIfAbsent("chronicle.announcer.disable", "true");
  }

  /** A value to write. One that is only moved keeps its checksum, so that damage stays visible. */
  record SegmentEntry(long id, byte[] value, int checksum) {
    static SegmentEntry of(long id, byte[] value) {
      return new SegmentEntry(id, value, Checksums.of(value));
    }
  }

  private final ChronicleMap<Long, byte[]> map;

  /** Maps a file whose frame has passed its checksum: Chronicle trusts every byte of that. */
  SegmentMap(Path file) throws IOException {
    map = builder().createPersistedTo(file.toFile());
  }

  byte[] read(Extent extent) throws IOException {
    try (ExternalMapQueryContext<Long, byte[], ?> query = map.queryContext(extent.id())) {
      MapEntry<Long, byte[]> entry = query.entry();
      if (entry == null || entry.value().size() != extent.length()) {
        throw new IOException("has lost its entry");
      }
      byte[] value = new byte[extent.length()];
      Data<byte[]> data = entry.value();
      data.bytes().read(data.offset(), value, 0, value.length);
      return value;
    }
  }

  @Override
  public void close() {
    map.close();
  }

  /** Writes a new file, which the caller must sync. */
  static SegmentIndex write(Path file, List<SegmentEntry> entries) throws IOException {
    long chunks = entries.stream().mapToLong(SegmentMap::chunks).sum();
    long needed = chunks * CHUNK_BYTES + chunks / Byte.SIZE + 32L * entries.size() + 2 * PAGE_BYTES;
    // Chronicle writes its header through the mapping, where a full disk is a signal, not an error.
    File disk = Objects.requireNonNull(file.toAbsolutePath().getParent()).toFile();
    if (disk.getTotalSpace() > 0 && disk.getUsableSpace() < needed) {
      throw new IOException("No space left on device");
    }
    ChronicleMapBuilder<Long, byte[]> builder =
        builder()
            .actualSegments(1)
            .entries(entries.size())
            .entriesPerSegment(entries.size())
            .actualChunkSize(CHUNK_BYTES)
            .actualChunksPerSegmentTier(chunks)
            .maxChunksPerEntry(entries.stream().mapToInt(SegmentMap::chunks).max().orElseThrow())
            .checksumEntries(false)
            .putReturnsNull(true);
    List<Extent> extents = new ArrayList<>();
    int lockOffset;
    try (ChronicleMap<Long, byte[]> map = builder.createPersistedTo(file.toFile())) {
      allocate(file);
      VanillaChronicleHash<?, ?, ?, ?> layout = (VanillaChronicleHash<?, ?, ?, ?>) map;
      lockOffset = Math.toIntExact(layout.segmentHeaderAddress(0) - layout.bsAddress());
      for (SegmentEntry entry : entries) {
        map.put(entry.id(), entry.value());
        int offset = Math.toIntExact(addressOf(map, entry.id()) - layout.bsAddress());
        extents.add(new Extent(entry.id(), offset, entry.value().length, entry.checksum()));
      }
      if (layout.hasExtraTierBulks()) {
        throw new IllegalStateException(file + " has overflowed, though it was sized to fit");
      }
      // Outside Linux, syncing a file does not reach the pages of its mappings.
      layout.msync();
    }
    extents.sort(Comparator.comparingInt(Extent::offset));
    try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "r")) {
      int frame = SegmentIndex.frameChecksumOf(written, lockOffset, extents);
      String name = file.getFileName().toString();
      return new SegmentIndex(name, Math.toIntExact(written.length()), lockOffset, frame, extents);
    }
  }

  private static ChronicleMapBuilder<Long, byte[]> builder() {
    // The exit hook would unmap the file under threads that are still reading.
    return ChronicleMapBuilder.of(Long.class, byte[].class)
        .sparseFile(true)
        .skipCloseOnExitHook(true);
  }

  /** Fills the holes of a new file by ordinary writes, which report a full disk properly. */
  private static void allocate(Path file) throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      long pages = (sparse.length() + PAGE_BYTES - 1) / PAGE_BYTES;
      sparse.setLength(pages * PAGE_BYTES);
      byte[] page = new byte[PAGE_BYTES];
      for (long at = 0; at < pages * PAGE_BYTES; at += PAGE_BYTES) {
        sparse.readFully(page);
        sparse.seek(at);
        sparse.write(page);
      }
    }
  }

  private static long addressOf(ChronicleMap<Long, byte[]> map, long id) {
    try (ExternalMapQueryContext<Long, byte[], ?> query = map.queryContext(id)) {
      Data<byte[]> value = Objects.requireNonNull(query.entry()).value();
      return value.bytes().addressForRead(value.offset());
    }
  }

  private static int chunks(SegmentEntry entry) {
    return (ENTRY_HEADER_BYTES + entry.value().length + CHUNK_BYTES - 1) / CHUNK_BYTES;
  }
}
