package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One change to a memory's folder, which is safe even if two writers believe they hold the lock.
 *
 * <p>A transaction owns a staging folder inside the memory's. Every file enters or leaves the
 * memory by a rename out of or into it, so once that folder is gone, its owner can change nothing.
 * To begin, a writer creates its own, removes all others, and only then checks that the manifest is
 * the one it knows. Of two writers at least one sees the other's folder, so at most one goes on,
 * and that one has seen all that the other published.
 */
final class Transaction implements AutoCloseable {
  private static final String PREFIX = ".staging-";
  private static final Pattern STAGING = Pattern.compile(Pattern.quote(PREFIX) + "[0-9a-f-]{36}");
  private static final long LONGEST_PAUSE_MILLIS = 4096;

  private final FileOps ops;
  private final Path folder;
  private final Path staging;

  private Transaction(FileOps ops, Path folder) {
    this.ops = ops;
    this.folder = folder;
    staging = newStagingName();
  }

  /**
   * Begins, unless the folder's manifest is another than expected.
   *
   * @param expected null where there should be no memory yet
   */
  static Transaction begin(FileOps ops, Path folder, @Nullable Manifest expected)
      throws IOException {
    // Checked first too, so that a writer that is behind does not even disturb the one ahead.
    requireCurrent(folder, expected);
    Transaction transaction = new Transaction(ops, folder);
    try {
      ops.createFolder(transaction.staging);
    } catch (IOException perhapsFull) {
      transaction.revokeOthers();
      ops.createFolder(transaction.staging);
    }
    try {
      transaction.revokeOthers();
      requireCurrent(folder, expected);
      return transaction;
    } catch (IOException | RuntimeException failure) {
      transaction.close();
      throw failure;
    }
  }

  static void requireCurrent(Path folder, @Nullable Manifest expected) {
    if (expected != null && ManifestCopies.bothAre(folder, expected.bytes())) {
      return;
    }
    Optional<ManifestCopies> found = ManifestCopies.read(folder);
    boolean same =
        expected == null
            ? found.isEmpty()
            : found.isPresent() && Arrays.equals(found.get().newest().bytes(), expected.bytes());
    if (!same) {
      throw superseded(folder, "nothing was written");
    }
  }

  static StorageException superseded(Path folder, String outcome) {
    return new StorageException(
        Reason.LOCKED,
        ("another writer has changed the memory in %s, and %s; close it and open it again. A process"
                + " loses its lock if it copies the folder's files: use backup instead")
            .formatted(folder, outcome));
  }

  /** Where new files are written. */
  Path staging() {
    return staging;
  }

  /** Whether another writer has begun since, so that this transaction can change nothing more. */
  boolean isRevoked() {
    return Files.notExists(staging);
  }

  /**
   * Writes both copies of the manifest, and moves the new files that it names out of the staging
   * folder. After this, publishing needs no more space.
   *
   * @param last the manifest that the folder has, if any; its files are in place already
   */
  void prepare(Manifest manifest, @Nullable Manifest last) throws IOException {
    Set<String> added = manifest.files().collect(Collectors.toCollection(LinkedHashSet::new));
    Stream.ofNullable(last).flatMap(Manifest::files).forEach(added::remove);
    for (String name : ManifestCopies.NAMES) {
      Files.write(staging.resolve(name), manifest.bytes());
      ops.syncFile(staging.resolve(name));
    }
    for (String name : added) {
      if (!FolderLayout.isSegmentName(name)) {
        Files.write(staging.resolve(name), Objects.requireNonNull(manifest.base()).bytes());
      }
      ops.syncFile(staging.resolve(name));
    }
    for (String name : added) {
      moveIn(name);
    }
    if (!added.isEmpty()) {
      // Their names must be on disk before a manifest that refers to them.
      ops.syncFolder(folder);
    }
  }

  /** Makes the prepared manifest the current one, for good. */
  void publish() throws IOException {
    for (String name : ManifestCopies.NAMES) {
      moveIn(name);
    }
    ops.syncFolder(folder);
  }

  /** Deletes for good the memory's files that the manifest does not name. */
  void sweep(Manifest current) throws IOException {
    List<String> obsolete = FolderLayout.obsoleteFiles(folder, current);
    for (String name : obsolete) {
      ops.rename(folder.resolve(name), staging.resolve(name));
    }
    deleteStaging(staging);
    if (!obsolete.isEmpty()) {
      ops.syncFolder(folder);
    }
  }

  /** Deletes what is left in the staging folder. If that fails, the next transaction does. */
  @Override
  public void close() {
    try {
      deleteStaging(staging);
    } catch (IOException failure) {
      System.getLogger(Transaction.class.getName())
          .log(Level.WARNING, "cannot yet delete " + staging + ": " + failure);
    }
  }

  /** Windows refuses to replace a file that a reader or a virus scanner has open for a moment. */
  private void moveIn(String name) throws IOException {
    for (long pause = 1; ; pause *= 2) {
      try {
        ops.rename(staging.resolve(name), folder.resolve(name));
        return;
      } catch (FileSystemException refused) {
        if (refused instanceof NoSuchFileException || pause > LONGEST_PAUSE_MILLIS) {
          throw refused;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      }
    }
  }

  private void revokeOthers() throws IOException {
    // A folder can get a new name during a listing, so this ends only when one shows none.
    for (List<Path> others = others(); !others.isEmpty(); others = others()) {
      for (Path other : others) {
        // Renamed first, so that its owner cannot write into it while it is being emptied.
        Path revoked = newStagingName();
        try {
          ops.rename(other, revoked);
        } catch (NoSuchFileException gone) {
          continue;
        }
        deleteStaging(revoked);
      }
    }
  }

  private List<Path> others() throws IOException {
    return FolderLayout.names(folder).stream()
        .filter(STAGING.asMatchPredicate())
        .map(folder::resolve)
        .filter(path -> !path.equals(staging) && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
        .toList();
  }

  private void deleteStaging(Path path) throws IOException {
    List<String> names;
    try {
      names = FolderLayout.names(path);
    } catch (NoSuchFileException gone) {
      return;
    }
    for (String name : names) {
      ops.delete(path.resolve(name));
    }
    ops.delete(path);
  }

  private Path newStagingName() {
    return folder.resolve(PREFIX + UUID.randomUUID());
  }
}
