package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.StoredValues;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes one commit into a vacant folder, as a memory of its own. */
public final class Backup {
  private Backup() {}

  public static void write(PinnedCommit pinned, Path target, DiskSettings disk) {
    FolderLayout.requireNoFile(target);
    if (!(pinned.values() instanceof FolderValues)) {
      JvmRequirements.check();
    }
    try {
      if (Files.exists(target)
          && FolderLayout.names(target).stream().anyMatch(ManifestCopies.NAMES::contains)) {
        throw new StorageException(
            Reason.NOT_A_MEMORY,
            target + " holds a memory, which a backup never replaces; name a new or empty folder");
      }
      FolderLayout.requireVacant(target);
      FolderLayout.create(disk.ops(), target);
      try (Transaction transaction = Transaction.begin(disk.ops(), target, null)) {
        Path staging = transaction.staging();
        Manifest manifest =
            Manifest.of(
                pinned.catalog(), segments(pinned, staging, disk.segmentBytes()), null, disk);
        requireWhole(manifest, staging);
        transaction.prepare(manifest, null);
        transaction.publish();
      }
    } catch (IOException failure) {
      throw FolderLayout.failure("create", target, "; it is not a complete backup", failure);
    }
  }

  private static List<SegmentIndex> segments(PinnedCommit pinned, Path staging, int segmentBytes)
      throws IOException {
    if (pinned.values() instanceof FolderValues stored) {
      for (Segment segment : stored.segments()) {
        if (segment.isPresent()) {
          segment.copyTo(staging.resolve(segment.index().name()));
        }
      }
      return stored.segments().stream().map(Segment::index).toList();
    }
    NextCommit all = NextCommit.first(pinned.catalog(), id -> readHeap(pinned.values(), id));
    return new Compaction(segmentBytes, FolderValues.of(staging, List.of()), all).write(staging);
  }

  private static byte[] readHeap(StoredValues values, long id) {
    try {
      return values.read(id);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void requireWhole(Manifest manifest, Path staging) {
    FolderValues values = FolderValues.of(staging, manifest.segments());
    try (PinnedCommit copy = new PinnedCommit(manifest.catalog(), values)) {
      Optional<?> problem =
          Stream.concat(values.segmentProblems().stream(), copy.damage().stream()).findFirst();
      if (problem.isPresent()) {
        throw new StorageException(
            Reason.DAMAGED,
            "no backup was made, as the memory is damaged: "
                + problem.get()
                + "; 'caucus memory verify' lists all damage");
      }
    }
  }
}
