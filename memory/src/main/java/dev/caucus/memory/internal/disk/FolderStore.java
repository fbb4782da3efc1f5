package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.Store;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a memory in a folder: write-once Chronicle Map segments, and a manifest that names them.
 *
 * <p>A commit writes new segments, renames a new manifest into place, and then deletes the segments
 * that it replaced. Before the rename the old state is untouched, and after it the new one is
 * complete. Recovery only has to finish the renames and delete what no manifest names.
 */
public final class FolderStore implements Store {
  public record Opened(Store store, PinnedCommit pinned) {}

  private final FileOps ops;
  private final Path folder;
  private final WriterLock lock;
  private final DiskSettings disk;
  private Manifest manifest;
  private FolderValues values;
  private boolean inDoubt;
  private boolean mayHaveObsoleteFiles = true;

  private FolderStore(Path folder, DiskSettings disk, WriterLock lock, Manifest manifest) {
    ops = disk.ops();
    this.folder = folder;
    this.lock = lock;
    this.disk = disk;
    this.manifest = manifest;
    values = FolderValues.of(folder, manifest.segments());
  }

  /**
   * Opens or creates a store.
   *
   * @param empty describes a new memory, or throws
   * @param check throws if the caller does not want the memory that is there
   */
  public static Opened open(
      Path folder, DiskSettings disk, Supplier<Catalog> empty, Consumer<Catalog> check) {
    JvmRequirements.check();
    FolderLayout.requireNoFile(folder);
    try {
      // Looking first keeps even the lock file out of a folder that is refused.
      if (find(folder).isEmpty()) {
        check.accept(empty.get());
        FolderLayout.create(disk.ops(), folder);
      }
      WriterLock lock = WriterLock.acquire(folder);
      FolderStore store = null;
      try {
        Optional<ManifestCopies> found = find(folder);
        Manifest manifest =
            found
                .map(ManifestCopies::newest)
                .orElseGet(() -> ManifestWriter.write(empty.get(), List.of(), null));
        check.accept(manifest.catalog());
        store = new FolderStore(folder, disk, lock, manifest);
        store.recover(found);
        store.tidy();
        return new Opened(store, new PinnedCommit(manifest.catalog(), store.values));
      } catch (Throwable failure) {
        if (store != null) {
          store.values.release();
        }
        lock.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw FolderLayout.failure("open", folder, "", failure);
    }
  }

  @Override
  public PinnedCommit commit(NextCommit next) {
    if (inDoubt) {
      throw new StorageException(
          Reason.IO,
          "the last commit to " + folder + " may not have been saved; close it and open it again");
    }
    try {
      return inTransaction(manifest, transaction -> write(transaction, next));
    } catch (IOException failure) {
      tidy();
      if (!inDoubt && Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted while writing");
      }
      String outcome =
          inDoubt
              ? "; open it again to see whether this commit was saved"
              : "; its last commit is intact";
      throw FolderLayout.failure("write to", folder, outcome, failure);
    }
  }

  private PinnedCommit write(Transaction transaction, NextCommit next) throws IOException {
    Compaction compaction = new Compaction(disk.segmentBytes(), values, next);
    List<SegmentIndex> written = compaction.write(transaction.staging());
    Stream<SegmentIndex> kept = compaction.kept().stream().map(Segment::index);
    Manifest nextManifest =
        Manifest.of(
            next.catalog(), Stream.concat(kept, written.stream()).toList(), manifest.base(), disk);
    mayHaveObsoleteFiles |= !nextManifest.files().toList().equals(manifest.files().toList());
    transaction.prepare(nextManifest, manifest);

    List<Segment> segments = new ArrayList<>();
    try {
      compaction.kept().forEach(segment -> segments.add(segment.retain()));
      for (SegmentIndex index : written) {
        Segment segment = new Segment(folder, index);
        segments.add(segment);
        segment.map();
      }
      // Made first, so that not even a full heap can fail a commit that is already on disk.
      FolderValues nextValues =
          values.next(
              segments, next.left(), segments.subList(compaction.kept().size(), segments.size()));
      PinnedCommit pinned = new PinnedCommit(next.catalog(), nextValues);
      inDoubt = true;
      transaction.publish();
      inDoubt = false;
      manifest = nextManifest;
      values = nextValues;
      return pinned;
    } catch (Throwable failure) {
      segments.forEach(Segment::release);
      throw failure;
    }
  }

  @Override
  public void tidy() {
    if (inDoubt || !mayHaveObsoleteFiles) {
      return;
    }
    try (Transaction transaction = Transaction.begin(ops, folder, manifest)) {
      transaction.sweep(manifest);
      mayHaveObsoleteFiles = false;
    } catch (IOException | StorageException failure) {
      // The commit stands, and the next one tries again. Windows keeps files that a view has open.
      System.getLogger(FolderStore.class.getName())
          .log(Level.WARNING, "cannot yet delete old files in " + folder + ": " + failure);
    }
  }

  @Override
  public void close() {
    try (lock) {
      tidy();
    } catch (IOException failure) {
      throw FolderLayout.failure("close", folder, "", failure);
    }
  }

  private interface Work<R> {
    R in(Transaction transaction) throws IOException;
  }

  /** Whatever fails after another writer has revoked the transaction, that is the cause. */
  private <R> R inTransaction(@Nullable Manifest expected, Work<R> work) throws IOException {
    try (Transaction transaction = Transaction.begin(ops, folder, expected)) {
      try {
        return work.in(transaction);
      } catch (IOException | RuntimeException failure) {
        if (transaction.isRevoked()) {
          throw Transaction.superseded(
              folder,
              inDoubt ? "this commit may or may not have been saved" : "nothing was written");
        }
        throw failure;
      }
    }
  }

  /** Returns a folder's manifests, or nothing if it is vacant. */
  private static Optional<ManifestCopies> find(Path folder) throws IOException {
    Optional<ManifestCopies> found = ManifestCopies.read(folder);
    if (found.isEmpty()) {
      FolderLayout.requireVacant(folder);
    } else if (!found.get().problems().isEmpty()) {
      throw damaged(
          folder,
          found.get().problems(),
          "the other manifest, whose name differs by .copy, is intact, so copy it"
              + " over this one");
    }
    return found;
  }

  private void recover(Optional<ManifestCopies> found) throws IOException {
    Manifest expected = found.isEmpty() ? null : manifest;
    try {
      mapSegments();
    } catch (IOException | RuntimeException failure) {
      // They may be missing only because another writer has moved on.
      Transaction.requireCurrent(folder, expected);
      throw failure;
    }
    boolean inStep = found.isPresent() && found.get().inStep();
    try {
      inTransaction(
          expected,
          transaction -> {
            JvmRequirements.tryOut(transaction.staging());
            if (!inStep) {
              transaction.prepare(manifest, manifest);
              transaction.publish();
            }
            return manifest;
          });
    } catch (IOException perhapsFull) {
      // A full disk must not keep a writer from removing exemplars.
      if (!inStep || manifest.segments().isEmpty()) {
        throw perhapsFull;
      }
    }
    if (inStep) {
      // A killed writer may not have synced its renames, and its old segments are about to go.
      ops.syncFolder(folder);
    }
  }

  private void mapSegments() throws IOException {
    List<String> problems = values.segmentProblems();
    if (!problems.isEmpty()) {
      throw damaged(
          folder,
          problems,
          "restore it from a backup, or save the undamaged exemplars with 'caucus"
              + " memory export'");
    }
    for (Segment segment : values.segments()) {
      segment.map();
    }
  }

  private static StorageException damaged(Path folder, List<String> problems, String remedy) {
    String more = problems.size() > 1 ? " (and " + (problems.size() - 1) + " more files)" : "";
    return new StorageException(
        Reason.DAMAGED,
        "the memory in " + folder + " is damaged: " + problems.get(0) + more + "; " + remedy);
  }
}
