package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.disk.SegmentMap.SegmentEntry;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.StoredClass;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * Lays out one commit's segments. There is never any garbage: a segment that loses an exemplar is
 * replaced in the same commit, so the exemplar's bytes leave the files.
 *
 * <p>Two things keep that cheap. Values are written by rank, across classes, so that trimming drops
 * whole segments and cuts few. And small segments are merged whenever there is something to write.
 */
final class Compaction {
  private final int segmentBytes;
  private final FolderValues current;
  private final long commit;
  private final Set<Long> toWrite;
  private final List<Segment> kept = new ArrayList<>();

  Compaction(int segmentBytes, FolderValues current, Catalog next) {
    this.segmentBytes = segmentBytes;
    this.current = current;
    commit = next.commit();
    toWrite = idsByRank(next);
    List<Segment> intact =
        current.segments().stream().filter(each -> toWrite.containsAll(idsOf(each))).toList();
    int inIntact = intact.stream().mapToInt(each -> each.index().extents().size()).sum();
    boolean writesAnyway = inIntact < toWrite.size();
    for (Segment segment : intact) {
      if (!writesAnyway || segment.index().valueBytes() >= segmentBytes / 4) {
        idsOf(segment).forEach(toWrite::remove);
        kept.add(segment);
      }
    }
  }

  /** The segments that the next commit takes over as they are. */
  List<Segment> kept() {
    return kept;
  }

  /** Writes all other values into new segments, which are not yet synced. */
  List<SegmentIndex> write(Path staging, LongFunction<byte[]> arrivals) throws IOException {
    List<SegmentIndex> written = new ArrayList<>();
    Iterator<Long> ids = toWrite.iterator();
    while (ids.hasNext()) {
      List<SegmentEntry> entries = new ArrayList<>();
      for (long bytes = 0; bytes < segmentBytes && ids.hasNext(); ) {
        long id = ids.next();
        SegmentEntry entry =
            current.entryOf(id).orElseGet(() -> SegmentEntry.of(id, arrivals.apply(id)));
        entries.add(entry);
        bytes += entry.value().length;
      }
      written.add(
          SegmentMap.write(
              staging.resolve(FolderLayout.segmentName(commit, written.size())), entries));
    }
    return written;
  }

  private static Set<Long> idsByRank(Catalog catalog) {
    Set<Long> ids = new LinkedHashSet<>();
    List<StoredClass> classes = new ArrayList<>(catalog.classes().values());
    for (int rank = 0; !classes.isEmpty(); rank++) {
      int reached = rank;
      classes.removeIf(stored -> stored.size() <= reached);
      classes.forEach(stored -> ids.add(stored.seats().get(reached).id()));
    }
    return ids;
  }

  private static List<Long> idsOf(Segment segment) {
    return segment.index().extents().stream().map(SegmentIndex.Extent::id).toList();
  }
}
