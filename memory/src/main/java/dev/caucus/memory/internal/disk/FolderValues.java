package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.StoredValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** The segments of one commit. */
public final class FolderValues implements StoredValues {
  private record Location(Segment segment, Extent extent) {}

  private final Path folder;
  private final List<Segment> segments;
  private final Map<Long, Location> locations = new HashMap<>();

  /** Takes over one hold on each segment. */
  FolderValues(Path folder, List<Segment> segments) {
    this.folder = folder;
    this.segments = List.copyOf(segments);
    for (Segment segment : segments) {
      for (Extent extent : segment.index().extents()) {
        locations.put(extent.id(), new Location(segment, extent));
      }
    }
  }

  static FolderValues of(Path folder, Manifest manifest) {
    return new FolderValues(
        folder, manifest.segments().stream().map(index -> new Segment(folder, index)).toList());
  }

  public static PinnedCommit openReadOnly(Path folder, Consumer<Catalog> check) {
    FolderLayout.requireNoFile(folder);
    Manifest manifest = newestManifest(folder);
    while (true) {
      check.accept(manifest.catalog());
      FolderValues values = of(folder, manifest);
      // A segment is absent either through damage, or because a writer has just moved on.
      boolean complete = values.segments.stream().allMatch(Segment::isPresent);
      Manifest now = complete ? manifest : newestManifest(folder);
      if (now.catalog().commit() == manifest.catalog().commit()) {
        return new PinnedCommit(manifest.catalog(), values);
      }
      values.release();
      manifest = now;
    }
  }

  List<Segment> segments() {
    return segments;
  }

  @Override
  public byte[] read(long id) throws IOException {
    Location location = locations.get(id);
    if (location == null) {
      throw new IOException("no segment holds it");
    }
    return location.segment().read(location.extent());
  }

  @Override
  public int checksum(long id) {
    return Objects.requireNonNull(locations.get(id)).extent().checksum();
  }

  /** A value as it lies in its file, damaged or not, if it is one of this commit's. */
  Optional<SegmentMap.SegmentEntry> entryOf(long id) throws IOException {
    Location location = locations.get(id);
    if (location == null) {
      return Optional.empty();
    }
    byte[] value = location.segment().readUnchecked(location.extent());
    return Optional.of(new SegmentMap.SegmentEntry(id, value, location.extent().checksum()));
  }

  @Override
  public List<String> fileProblems() {
    List<String> problems = new ArrayList<>();
    try {
      problems.addAll(
          ManifestCopies.read(folder)
              .map(ManifestCopies::problems)
              .orElse(List.of("both manifests are missing")));
    } catch (StorageException bothLost) {
      problems.add(String.valueOf(bothLost.getMessage()));
    }
    problems.addAll(segmentProblems());
    return problems;
  }

  List<String> segmentProblems() {
    return segments.stream().flatMap(segment -> segment.problem().stream()).toList();
  }

  @Override
  public void release() {
    segments.forEach(Segment::release);
  }

  private static Manifest newestManifest(Path folder) {
    Optional<ManifestCopies> found = ManifestCopies.read(folder);
    if (found.isPresent()) {
      return found.get().newest();
    }
    try {
      FolderLayout.requireVacant(folder);
    } catch (IOException failure) {
      throw FolderLayout.failure("read", folder, "", failure);
    }
    throw new StorageException(Reason.NOT_A_MEMORY, "there is no memory in " + folder);
  }
}
