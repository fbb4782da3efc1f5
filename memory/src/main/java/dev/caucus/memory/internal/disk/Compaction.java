package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.disk.SegmentMap.SegmentEntry;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.StoredClass;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Lays out one commit's segments. There is never any garbage: a segment that loses an exemplar is
 * replaced in the same commit, so the exemplar's bytes leave the files.
 *
 * <p>Three things keep that cheap. A memory is cut into about {@link #PARTS} segments, so a few
 * removals rewrite a small share of it. Values are written by rank, across classes, so that
 * trimming drops whole segments and cuts few. And small segments are merged whenever there is
 * something to write.
 */
final class Compaction {
  private static final int PARTS = 24;
  // A file costs a sync and up to 64 KiB of padding.
  private static final int SMALLEST_BYTES = 240 << 10;

  private final long segmentBytes;
  private final FolderValues current;
  private final NextCommit next;
  private final Set<Long> toWrite;
  private final List<Segment> kept = new ArrayList<>();

  Compaction(int largestBytes, FolderValues current, NextCommit next) {
    this.current = current;
    this.next = next;
    toWrite = idsByRank(next.catalog());
    long part =
        Math.min(largestBytes, Math.max(SMALLEST_BYTES, typicalBytes() * toWrite.size() / PARTS));
    segmentBytes = next.scattered() ? largestBytes : part;
    List<Segment> intact =
        current.segments().stream().filter(each -> toWrite.containsAll(idsOf(each))).toList();
    int inIntact = intact.stream().mapToInt(each -> each.index().extents().size()).sum();
    boolean writesAnyway = inIntact < toWrite.size();
    for (Segment segment : intact) {
      if (!writesAnyway || segment.index().valueBytes() >= part / 4) {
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
  List<SegmentIndex> write(Path staging) throws IOException {
    List<SegmentIndex> written = new ArrayList<>();
    Iterator<Long> ids = toWrite.iterator();
    while (ids.hasNext()) {
      List<SegmentEntry> entries = new ArrayList<>();
      for (long bytes = 0; bytes < segmentBytes && ids.hasNext(); ) {
        long id = ids.next();
        SegmentEntry entry =
            current.entryOf(id).orElseGet(() -> SegmentEntry.of(id, next.arrivals().apply(id)));
        entries.add(entry);
        bytes += entry.value().length;
      }
      written.add(
          SegmentMap.write(
              staging.resolve(FolderLayout.segmentName(next.catalog().commit(), written.size())),
              entries));
    }
    return written;
  }

  /** The mean size of the stored values, or in an empty memory that of the first new one. */
  private long typicalBytes() {
    long count = current.segments().stream().mapToLong(each -> each.index().extents().size()).sum();
    if (count > 0) {
      return current.segments().stream().mapToLong(each -> each.index().valueBytes()).sum() / count;
    }
    return toWrite.isEmpty() ? 0 : next.arrivals().apply(toWrite.iterator().next()).length;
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
