package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Checksums;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open segment file, shared by the commits that use it and closed with the last of them.
 *
 * <p>The writer reads it as a Chronicle Map, once its frame has been checked. Read-only views read
 * it by offset instead, because Chronicle writes its lock even to read, and can hang or crash on a
 * damaged file. It is no {@code FileChannel}, which one reader's interrupt would close for all.
 */
final class Segment {
  /** The bits of Chronicle's lock that count readers, as far as this store could have any. */
  private static final long READER_BITS = 0xffff;

  private final Path path;
  private final SegmentIndex index;
  private final long valueBytes;
  private final AtomicInteger holders = new AtomicInteger(1);
  private @Nullable RandomAccessFile file;
  private String absence = "is missing";
  private @Nullable SegmentMap map;

  /** Opens the file for reading by offset. If that fails, so does each read. */
  Segment(Path folder, SegmentIndex index) {
    this.path = folder.resolve(index.name());
    this.index = index;
    valueBytes = index.extents().stream().mapToLong(Extent::length).sum();
    try {
      // Opening a pipe would block.
      file = Files.isRegularFile(path) ? new RandomAccessFile(path.toFile(), "r") : null;
    } catch (IOException failure) {
      absence = "cannot be opened: " + failure.getMessage();
    }
  }

  SegmentIndex index() {
    return index;
  }

  long valueBytes() {
    return valueBytes;
  }

  boolean isPresent() {
    return file != null;
  }

  /** Checks everything in the file but the values. */
  synchronized Optional<String> problem() {
    try {
      RandomAccessFile open = requireFile();
      if (open.length() != index.size()) {
        throw new IOException("has " + open.length() + " bytes instead of " + index.size());
      }
      if (SegmentIndex.frameChecksumOf(open, index.lockOffset(), index.extents())
          != index.frameChecksum()) {
        throw new IOException("has been altered outside its values");
      }
      return Optional.empty();
    } catch (IOException failure) {
      return Optional.of(index.name() + " " + failure.getMessage());
    }
  }

  /**
   * Reads through Chronicle from now on. Call it before sharing, and only if there is no problem.
   */
  void map() throws IOException {
    RandomAccessFile open = requireFile();
    open.seek(index.lockOffset());
    // A killed reader's count blocks nobody, and a live snapshot's must stay. Other bits would
    // hang.
    if ((Long.reverseBytes(open.readLong()) & ~READER_BITS) != 0) {
      try (RandomAccessFile writable = new RandomAccessFile(path.toFile(), "rw")) {
        writable.seek(index.lockOffset());
        writable.writeLong(0);
      }
    }
    // Chronicle would create a file that another writer has just deleted.
    if (Files.notExists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    map = new SegmentMap(path);
  }

  byte[] read(Extent extent) throws IOException {
    byte[] value = readUnchecked(extent);
    if (Checksums.of(value) != extent.checksum()) {
      throw new IOException("its bytes in " + index.name() + " fail their checksum");
    }
    return value;
  }

  byte[] readUnchecked(Extent extent) throws IOException {
    try {
      return map != null ? map.read(extent) : readByOffset(extent);
    } catch (EOFException end) {
      throw new IOException(index.name() + " ends before it", end);
    } catch (IOException failure) {
      throw new IOException(index.name() + " " + failure.getMessage(), failure);
    }
  }

  /** Copies the file as it was opened, even if a writer has deleted it since. */
  synchronized void copyTo(Path target) throws IOException {
    RandomAccessFile open = requireFile();
    byte[] buffer = new byte[1 << 16];
    open.seek(0);
    try (RandomAccessFile copy = new RandomAccessFile(target.toFile(), "rw")) {
      for (int count; (count = open.read(buffer)) > 0; ) {
        copy.write(buffer, 0, count);
      }
      // Those who are reading the original are not reading the copy.
      copy.seek(index.lockOffset());
      copy.writeLong(0);
    }
  }

  Segment retain() {
    holders.incrementAndGet();
    return this;
  }

  void release() {
    if (holders.decrementAndGet() > 0) {
      return;
    }
    if (map != null) {
      map.close();
    }
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException failure) {
      System.getLogger(Segment.class.getName()).log(Level.WARNING, "cannot close " + path, failure);
    }
  }

  private synchronized byte[] readByOffset(Extent extent) throws IOException {
    RandomAccessFile open = requireFile();
    byte[] value = new byte[extent.length()];
    open.seek(extent.offset());
    open.readFully(value);
    return value;
  }

  private RandomAccessFile requireFile() throws IOException {
    if (file == null) {
      throw new IOException(absence);
    }
    return file;
  }
}
