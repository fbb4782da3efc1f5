package dev.caucus.memory;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * The right to write to a folder. The system takes it back when its process dies.
 *
 * <p>On POSIX systems, closing any channel to a file drops the whole process's lock on it. So a
 * second writer in this JVM is turned away by a table, before it opens the file.
 */
final class WriterLock {
  static final String NAME = "lock";

  private static final Map<Path, FileChannel> HELD = new HashMap<>();

  private final Path realFolder;

  private WriterLock(Path realFolder) {
    this.realFolder = realFolder;
  }

  static WriterLock acquire(Path folder) throws IOException {
    Path real = folder.toRealPath();
    synchronized (HELD) {
      if (HELD.containsKey(real)) {
        throw refusal(folder, "this process");
      }
      FileChannel channel = FileChannel.open(real.resolve(NAME), CREATE, READ, WRITE);
      try {
        if (channel.tryLock() == null) {
          throw refusal(folder, "another process");
        }
        HELD.put(real, channel);
        return new WriterLock(real);
      } catch (OverlappingFileLockException otherClassLoader) {
        throw refusal(folder, "this process");
      } finally {
        if (!HELD.containsKey(real)) {
          channel.close();
        }
      }
    }
  }

  void release() throws IOException {
    synchronized (HELD) {
      FileChannel channel = HELD.remove(realFolder);
      if (channel != null) {
        channel.close();
      }
    }
  }

  private static StorageException refusal(Path folder, String holder) {
    return new StorageException(
        Reason.LOCKED,
        "the memory in %s is open for writing in %s; close it there first, or open it read-only"
            .formatted(folder, holder));
  }
}
