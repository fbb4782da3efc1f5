package dev.caucus.memory;

import dev.caucus.memory.internal.disk.FileOps;
import java.io.IOException;
import java.nio.file.Path;

/** The real file operations, with a hook around each. */
record SteppedFileOps(SteppedFileOps.Hook hook) implements FileOps {
  enum Kind {
    CREATE_FOLDER,
    SYNC_FILE,
    SYNC_FOLDER,
    RENAME,
    DELETE
  }

  /** One operation. Only a rename has a target of its own. */
  record Step(Kind kind, Path path, Path target) {
    void run() throws IOException {
      switch (kind) {
        case CREATE_FOLDER -> SYSTEM.createFolder(path);
        case SYNC_FILE -> SYSTEM.syncFile(path);
        case SYNC_FOLDER -> SYSTEM.syncFolder(path);
        case RENAME -> SYSTEM.rename(path, target);
        case DELETE -> SYSTEM.delete(path);
      }
    }

    boolean isSync() {
      return kind == Kind.SYNC_FILE || kind == Kind.SYNC_FOLDER;
    }

    boolean replaces(String name) {
      return kind == Kind.RENAME && target.endsWith(name);
    }
  }

  /** Runs the step, or does not. */
  interface Hook {
    void around(Step step) throws IOException;
  }

  static FileOps withoutSyncs() {
    return new SteppedFileOps(
        step -> {
          if (!step.isSync()) {
            step.run();
          }
        });
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    hook.around(new Step(Kind.CREATE_FOLDER, folder, folder));
  }

  @Override
  public void syncFile(Path file) throws IOException {
    hook.around(new Step(Kind.SYNC_FILE, file, file));
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    hook.around(new Step(Kind.SYNC_FOLDER, folder, folder));
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    hook.around(new Step(Kind.RENAME, from, to));
  }

  @Override
  public void delete(Path path) throws IOException {
    hook.around(new Step(Kind.DELETE, path, path));
  }
}
