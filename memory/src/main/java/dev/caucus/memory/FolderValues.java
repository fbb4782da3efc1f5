package dev.caucus.memory;

import dev.caucus.memory.SegmentIndex.Extent;
import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The segments of one commit. */
final class FolderValues implements Values {
  private record Place(Segment segment, Extent extent) {}

  private final Path folder;
  private final List<Segment> segments;
  private final Map<Long, Place> places = new HashMap<>();

  /** Takes over one hold on each segment. */
  FolderValues(Path folder, List<Segment> segments) {
    this.folder = folder;
    this.segments = List.copyOf(segments);
    for (Segment segment : segments) {
      for (Extent extent : segment.index().extents()) {
        places.put(extent.id(), new Place(segment, extent));
      }
    }
  }

  static FolderValues of(Path folder, Manifest manifest) {
    return new FolderValues(
        folder, manifest.segments().stream().map(index -> new Segment(folder, index)).toList());
  }

  static Version openReadOnly(Path folder, Consumer<Catalog> check) {
    Folder.requireNoFile(folder);
    Manifest manifest = newestManifest(folder);
    while (true) {
      check.accept(manifest.catalog());
      FolderValues values = of(folder, manifest);
      // A segment is absent either through damage, or because a writer has just moved on.
      boolean complete = values.segments.stream().allMatch(Segment::isPresent);
      Manifest now = complete ? manifest : newestManifest(folder);
      if (now.catalog().commit() == manifest.catalog().commit()) {
        return new Version(manifest.catalog(), values);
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
    Place place = places.get(id);
    if (place == null) {
      throw new IOException("no segment holds it");
    }
    return place.segment().read(place.extent());
  }

  /** A value as it lies in its file, damaged or not, if it is one of this commit's. */
  Optional<SegmentMap.Entry> entryOf(long id) throws IOException {
    Place place = places.get(id);
    if (place == null) {
      return Optional.empty();
    }
    byte[] value = place.segment().readUnchecked(place.extent());
    return Optional.of(new SegmentMap.Entry(id, value, place.extent().checksum()));
  }

  @Override
  public List<String> fileProblems() {
    List<String> problems = new ArrayList<>();
    try {
      problems.addAll(
          Manifests.read(folder)
              .map(Manifests::problems)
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
    Optional<Manifests> found = Manifests.read(folder);
    if (found.isPresent()) {
      return found.get().newest();
    }
    try {
      Folder.requireVacant(folder);
    } catch (IOException failure) {
      throw Folder.failure("read", folder, "", failure);
    }
    throw new StorageException(Reason.NOT_A_MEMORY, "there is no memory in " + folder);
  }
}
