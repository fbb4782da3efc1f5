package dev.caucus.memory.internal.disk;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The operating system's own file operations. An interrupt stops none of them. */
final class SystemFileOps implements FileOps {
  /** Java cannot open a folder on Windows. */
  static final boolean OPENS_FOLDERS = !System.getProperty("os.name", "").startsWith("Windows");

  @Override
  public void createFolder(Path folder) throws IOException {
    Files.createDirectory(folder);
  }

  @Override
  public void syncFile(Path file) throws IOException {
    force(file, StandardOpenOption.WRITE);
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    if (OPENS_FOLDERS) {
      force(folder, StandardOpenOption.READ);
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  /** An interrupt closes a channel, and must not leave a commit in doubt. */
  private static void force(Path path, StandardOpenOption mode) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel = FileChannel.open(path, mode)) {
          channel.force(true);
          return;
        } catch (ClosedByInterruptException again) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
