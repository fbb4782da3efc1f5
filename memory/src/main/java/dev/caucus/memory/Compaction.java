package dev.caucus.memory;

import dev.caucus.memory.SegmentMap.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * Lays out one commit's segments. There is never any garbage: a segment that loses an exemplar is
 * replaced in the same commit, so the exemplar's bytes leave the files.
 *
 * <p>Two things keep that cheap. Values are written by rank, across classes, so that trimming drops
 * whole segments and cuts few. And small segments are merged whenever there is something to write.
 */
final class Compaction {
  private final Path folder;
  private final int segmentBytes;
  private final FolderValues current;
  private final Catalog next;
  private int written;

  Compaction(Path folder, int segmentBytes, FolderValues current, Catalog next) {
    this.folder = folder;
    this.segmentBytes = segmentBytes;
    this.current = current;
    this.next = next;
  }

  /** Hands over a hold on each of the next commit's segments, as soon as it has one. */
  void write(LongFunction<byte[]> arrivals, Consumer<Segment> result) throws IOException {
    Set<Long> homeless = idsByRank();
    List<Segment> intact =
        current.segments().stream().filter(each -> homeless.containsAll(idsOf(each))).toList();
    int housed = intact.stream().mapToInt(each -> each.index().extents().size()).sum();
    boolean writesAnyway = housed < homeless.size();
    for (Segment segment : intact) {
      if (!writesAnyway || segment.index().valueBytes() >= segmentBytes / 4) {
        idsOf(segment).forEach(homeless::remove);
        result.accept(segment.retain());
      }
    }
    List<Entry> entries = new ArrayList<>();
    long bytes = 0;
    for (long id : homeless) {
      Optional<Entry> moved = current.entryOf(id);
      Entry entry = moved.isPresent() ? moved.get() : newEntry(id, arrivals.apply(id));
      entries.add(entry);
      bytes += entry.value().length;
      if (bytes >= segmentBytes) {
        flush(entries, result);
        bytes = 0;
      }
    }
    if (!entries.isEmpty()) {
      flush(entries, result);
    }
  }

  private void flush(List<Entry> entries, Consumer<Segment> result) throws IOException {
    Path file = folder.resolve(Folder.segmentName(next.commit(), written++)).toAbsolutePath();
    // An earlier attempt at this commit may have left the name taken.
    Files.deleteIfExists(file);
    Segment segment = new Segment(folder, SegmentMap.write(file, entries));
    entries.clear();
    result.accept(segment);
    segment.map();
  }

  private Set<Long> idsByRank() {
    Set<Long> ids = new LinkedHashSet<>();
    List<StoredClass> classes = new ArrayList<>(next.classes().values());
    for (int rank = 0; !classes.isEmpty(); rank++) {
      int reached = rank;
      classes.removeIf(stored -> stored.size() <= reached);
      classes.forEach(stored -> ids.add(stored.seats().get(reached).id()));
    }
    return ids;
  }

  private static Entry newEntry(long id, byte[] value) {
    return new Entry(id, value, Checksums.of(value, value.length));
  }

  private static List<Long> idsOf(Segment segment) {
    return segment.index().extents().stream().map(SegmentIndex.Extent::id).toList();
  }
}
