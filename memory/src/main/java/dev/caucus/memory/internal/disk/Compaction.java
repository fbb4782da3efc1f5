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
import java.util.Optional;
import java.util.Set;

/**
 * Lays out one commit's segments. There is never any garbage: a segment in which a value is removed
 * or replaced is written again in the same commit, so the old bytes leave the files.
 *
 * <p>Three things keep that cheap. A memory is cut into about {@link #PARTS} segments, so a few
 * removals rewrite a small share of it. Values are written by rank, across classes, so that
 * trimming drops whole segments and cuts few. And small segments are merged whenever there is
 * something to write.
 */
final class Compaction {
  private static final int PARTS = 24;
  // A file costs a sync, and is padded to whole pages.
  private static final int FEWEST_PAGES = 4;
  // Left free in a part's last page, for Chronicle's frame and the value that crosses the limit.
  private static final int HEADROOM_BYTES = 16 << 10;

  private final long segmentBytes;
  private final FolderValues current;
  private final NextCommit next;
  private final Set<Long> toWrite;
  private final List<Segment> kept = new ArrayList<>();

  Compaction(int largestBytes, FolderValues current, NextCommit next) {
    this.current = current;
    this.next = next;
    toWrite = idsByRank(next.catalog());
    long pages =
        Math.max(FEWEST_PAGES, typicalBytes() * toWrite.size() / PARTS / SegmentMap.PAGE_BYTES);
    long part = Math.min(largestBytes, pages * SegmentMap.PAGE_BYTES - HEADROOM_BYTES);
    segmentBytes = next.scattered() ? largestBytes : part;
    List<Segment> intact = current.segments().stream().filter(this::isIntact).toList();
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
        SegmentEntry entry = entryOf(ids.next());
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

  private boolean isIntact(Segment segment) {
    return idsOf(segment).stream()
        .allMatch(id -> toWrite.contains(id) && !next.replaced().contains(id));
  }

  private SegmentEntry entryOf(long id) throws IOException {
    Optional<SegmentEntry> stored =
        next.replaced().contains(id) ? Optional.empty() : current.entryOf(id);
    return stored.orElseGet(() -> SegmentEntry.of(id, next.newValues().apply(id)));
  }

  /** The mean size of the stored values, or in an empty memory that of the first new one. */
  private long typicalBytes() {
    long count = current.segments().stream().mapToLong(each -> each.index().extents().size()).sum();
    if (count > 0) {
      return current.segments().stream().mapToLong(each -> each.index().valueBytes()).sum() / count;
    }
    return toWrite.isEmpty() ? 0 : next.newValues().apply(toWrite.iterator().next()).length;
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
