package dev.caucus.memory.internal.disk;

import java.io.IOException;
import java.nio.file.Path;

/**
 * The operations that a commit's safety rests on. Nothing else in the store syncs, renames or
 * deletes, so a test can stop a writer, or cut the power, between any two of them.
 */
public interface FileOps {
  FileOps SYSTEM = new SystemFileOps();

  /** Creates a folder in one that exists. */
  void createFolder(Path folder) throws IOException;

  /** Makes a file's bytes durable, but not its name. */
  void syncFile(Path file) throws IOException;

  /** Makes the names in a folder durable, but not their files' bytes. */
  void syncFolder(Path folder) throws IOException;

  /** Renames atomically, and replaces a file of the new name. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes a file or an empty folder, if it is there. */
  void delete(Path path) throws IOException;
}
