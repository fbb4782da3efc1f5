package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.PersistentList;
import dev.caucus.memory.internal.state.PinnedCommit;
import dev.caucus.memory.internal.state.StoredValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The segments of one commit. */
public final class FolderValues implements StoredValues {
  private record Location(Segment segment, Extent extent) {}

  private final Path folder;
  private final List<Segment> segments;
  private final PersistentList<Location> locations;

  private FolderValues(Path folder, List<Segment> segments, PersistentList<Location> locations) {
    this.folder = folder;
    this.segments = List.copyOf(segments);
    this.locations = locations;
  }

  static FolderValues of(Path folder, List<SegmentIndex> indexes) {
    List<Segment> segments = indexes.stream().map(index -> new Segment(folder, index)).toList();
    return new FolderValues(folder, List.of(), PersistentList.sortedBy(each -> each.extent().id()))
        .next(segments, Set.of(), segments);
  }

  /** The values of the next commit. It takes over one hold on each of its segments. */
  FolderValues next(List<Segment> all, Set<Long> left, List<Segment> written) {
    List<Location> moved = new ArrayList<>();
    for (Segment segment : written) {
      segment.index().extents().forEach(extent -> moved.add(new Location(segment, extent)));
    }
    return new FolderValues(folder, all, locations.updated(left, moved));
  }

  public static PinnedCommit openReadOnly(Path folder, Consumer<Catalog> check) {
    FolderLayout.requireNoFile(folder);
    Manifest manifest = newestManifest(folder);
    while (true) {
      check.accept(manifest.catalog());
      FolderValues values = of(folder, manifest.segments());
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

  Optional<Segment> segmentOf(long id) {
    return Optional.ofNullable(locations.find(id)).map(Location::segment);
  }

  @Override
  public byte[] read(long id) throws IOException {
    Location location = locations.find(id);
    if (location == null) {
      throw new IOException("no segment holds it");
    }
    return location.segment().read(location.extent());
  }

  @Override
  public int checksum(long id) {
    return Objects.requireNonNull(locations.find(id)).extent().checksum();
  }

  /** A value as it lies in its file, damaged or not. */
  SegmentMap.SegmentEntry entryOf(long id) throws IOException {
    Location location = Objects.requireNonNull(locations.find(id));
    byte[] value = location.segment().readUnchecked(location.extent());
    return new SegmentMap.SegmentEntry(id, value, location.extent().checksum());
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
