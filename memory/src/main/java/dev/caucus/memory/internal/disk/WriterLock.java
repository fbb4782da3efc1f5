package dev.caucus.memory.internal.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns a second writer away early. The system takes the lock back when its process dies.
 *
 * <p>On POSIX systems, closing any descriptor of a file drops the whole process's lock on it. So a
 * second writer in this JVM must not even open the file. It fails first on a shared lock of the
 * folder itself, which the JVM keeps track of across class loaders. Other code can still drop the
 * lock, which is why {@link Transaction} does not rely on it.
 */
final class WriterLock implements Closeable {
  static final String NAME = "lock";

  private final Deque<FileLock> locks = new ArrayDeque<>();

  private WriterLock() {}

  static WriterLock acquire(Path folder) throws IOException {
    WriterLock lock = new WriterLock();
    try {
      if (SystemFileOps.OPENS_FOLDERS) {
        lock.take(folder, FileChannel.open(folder, READ), true);
      }
      lock.take(folder, FileChannel.open(folder.resolve(NAME), CREATE, READ, WRITE), false);
      return lock;
    } catch (IOException | RuntimeException refused) {
      lock.close();
      throw refused;
    }
  }

  private void take(Path folder, FileChannel channel, boolean shared) throws IOException {
    FileLock lock = null;
    try {
      lock = channel.tryLock(0, Long.MAX_VALUE, shared);
      if (lock == null) {
        throw refusal(folder, "another process");
      }
      locks.push(lock);
    } catch (OverlappingFileLockException held) {
      throw refusal(folder, "this process");
    } finally {
      if (lock == null) {
        channel.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    while (!locks.isEmpty()) {
      locks.pop().channel().close();
    }
  }

  private static StorageException refusal(Path folder, String holder) {
    return new StorageException(
        Reason.LOCKED,
        "the memory in %s is open for writing in %s; close it there first, or open it read-only"
            .formatted(folder, holder));
  }
}
