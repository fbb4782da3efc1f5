package dev.caucus.memory;

import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes one commit into a vacant folder, as a memory of its own. */
final class Backup {
  private Backup() {}

  static void write(Version version, FileOps ops, Path target, int segmentBytes) {
    Folder.requireNoFile(target);
    if (!(version.values() instanceof FolderValues)) {
      JvmRequirements.check();
    }
    try {
      if (Files.exists(target)
          && Folder.names(target).stream().anyMatch(Manifests.NAMES::contains)) {
        throw new StorageException(
            Reason.NOT_A_MEMORY,
            target + " holds a memory, which a backup never replaces; name a new or empty folder");
      }
      Folder.requireVacant(target);
      Folder.create(ops, target);
      try (Transaction transaction = Transaction.begin(ops, target, null)) {
        Path staging = transaction.staging();
        Manifest manifest =
            new Manifest(version.catalog(), segments(version, staging, segmentBytes));
        requireWhole(manifest, staging);
        transaction.prepare(manifest, manifest.segments());
        transaction.publish();
      }
    } catch (IOException failure) {
      throw Folder.failure("create", target, "; it is no complete backup", failure);
    }
  }

  private static List<SegmentIndex> segments(Version version, Path staging, int segmentBytes)
      throws IOException {
    if (version.values() instanceof FolderValues stored) {
      for (Segment segment : stored.segments()) {
        if (segment.isPresent()) {
          segment.copyTo(staging.resolve(segment.index().name()));
        }
      }
      return stored.segments().stream().map(Segment::index).toList();
    }
    return new Compaction(segmentBytes, new FolderValues(staging, List.of()), version.catalog())
        .write(staging, id -> readHeap(version.values(), id));
  }

  private static byte[] readHeap(Values values, long id) {
    try {
      return values.read(id);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void requireWhole(Manifest manifest, Path staging) {
    FolderValues values = FolderValues.of(staging, manifest);
    try (Version copy = new Version(manifest.catalog(), values)) {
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
