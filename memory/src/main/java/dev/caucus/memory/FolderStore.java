package dev.caucus.memory;

import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Keeps a memory in a folder: write-once Chronicle Map segments, and a manifest that names them.
 *
 * <p>A commit writes new segments, renames a new manifest into place, and then deletes the segments
 * that it replaced. Before the rename the old state is untouched, and after it the new one is
 * complete. Recovery only has to finish the renames and delete what no manifest names.
 */
final class FolderStore implements Store {
  record Opened(Store store, Version version) {}

  private final Path folder;
  private final WriterLock lock;
  private final int segmentBytes;
  private FolderValues current;
  private boolean inDoubt;

  private FolderStore(Path folder, WriterLock lock, int segmentBytes, FolderValues current) {
    this.folder = folder;
    this.lock = lock;
    this.segmentBytes = segmentBytes;
    this.current = current;
  }

  /**
   * Opens or creates a store.
   *
   * @param empty describes a new memory, or throws
   * @param check throws if the caller does not want the memory that is there
   */
  static Opened open(
      Path folder, int segmentBytes, Supplier<Catalog> empty, Consumer<Catalog> check) {
    JvmRequirements.check();
    Folder.requireNoFile(folder);
    try {
      // Looking first keeps even the lock file out of a folder that is refused.
      find(folder, empty);
      Folder.create(folder);
      WriterLock lock = WriterLock.acquire(folder);
      try {
        Manifests found = find(folder, empty);
        Catalog catalog = found.newest().catalog();
        check.accept(catalog);
        FolderValues values = recover(folder, found);
        FolderStore store = new FolderStore(folder, lock, segmentBytes, values);
        store.tidy();
        return new Opened(store, new Version(catalog, values));
      } catch (IOException | RuntimeException | Error failure) {
        lock.release();
        throw failure;
      }
    } catch (IOException failure) {
      throw Folder.failure("open", folder, "", failure);
    }
  }

  @Override
  public Version commit(Catalog next, LongFunction<byte[]> arrivals) {
    if (inDoubt) {
      throw new StorageException(
          Reason.IO, "the last commit to " + folder + " is in doubt; close it and open it again");
    }
    List<Segment> segments = new ArrayList<>();
    try {
      new Compaction(folder, segmentBytes, current, next).write(arrivals, segments::add);
      Manifests.stage(folder, new Manifest(next, segments.stream().map(Segment::index).toList()));
      // Made first, so that not even a full heap can fail a commit that is already on disk.
      FolderValues values = new FolderValues(folder, segments);
      Version version = new Version(next, values);
      inDoubt = true;
      Manifests.publish(folder);
      inDoubt = false;
      current = values;
      return version;
    } catch (IOException failure) {
      abandon(segments);
      if (!inDoubt && Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted while writing");
      }
      String outcome =
          inDoubt ? "; open it again to see which commit stands" : "; its last commit stands";
      throw Folder.failure("write to", folder, outcome, failure);
    } catch (RuntimeException | Error failure) {
      abandon(segments);
      throw failure;
    }
  }

  @Override
  public void tidy() {
    if (inDoubt) {
      return;
    }
    Set<String> live =
        current.segments().stream().map(each -> each.index().name()).collect(Collectors.toSet());
    try {
      Folder.sweep(folder, live);
    } catch (IOException failure) {
      // The commit stands, and the next one tries again. Windows keeps files that a view has open.
      System.getLogger(FolderStore.class.getName())
          .log(Level.WARNING, "cannot yet delete old files in " + folder + ": " + failure);
    }
  }

  @Override
  public void close() {
    tidy();
    try {
      lock.release();
    } catch (IOException failure) {
      throw Folder.failure("close", folder, "", failure);
    }
  }

  private void abandon(List<Segment> segments) {
    segments.forEach(Segment::release);
    tidy();
  }

  /**
   * Returns a folder's manifests; for a vacant folder, an empty one that is still to be written.
   */
  private static Manifests find(Path folder, Supplier<Catalog> empty) throws IOException {
    Optional<Manifests> found = Manifests.read(folder);
    if (found.isEmpty()) {
      Folder.requireVacant(folder);
      return new Manifests(new Manifest(empty.get(), List.of()), List.of(), false);
    }
    if (!found.get().problems().isEmpty()) {
      throw damaged(
          folder,
          found.get().problems(),
          "the other of manifest and manifest.copy is whole, so copy it over this one");
    }
    return found.get();
  }

  private static FolderValues recover(Path folder, Manifests found) throws IOException {
    FolderValues values = FolderValues.of(folder, found.newest());
    try {
      List<String> problems = values.segmentProblems();
      if (!problems.isEmpty()) {
        throw damaged(
            folder,
            problems,
            "restore it from a backup, or save what is whole with 'caucus memory export'");
      }
      for (Segment segment : values.segments()) {
        segment.map();
      }
      if (!found.inStep()) {
        Manifests.stage(folder, found.newest());
        Manifests.publish(folder);
      }
      return values;
    } catch (IOException | RuntimeException | Error failure) {
      values.release();
      throw failure;
    }
  }

  private static StorageException damaged(Path folder, List<String> problems, String remedy) {
    String more = problems.size() > 1 ? " (and " + (problems.size() - 1) + " more files)" : "";
    return new StorageException(
        Reason.DAMAGED,
        "the memory in " + folder + " is damaged: " + problems.get(0) + more + "; " + remedy);
  }
}
