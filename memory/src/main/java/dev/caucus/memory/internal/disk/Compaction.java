package dev.caucus.memory.internal.disk;

import dev.caucus.memory.internal.disk.SegmentMap.SegmentEntry;
import dev.caucus.memory.internal.state.NextCommit;
import dev.caucus.memory.internal.state.Seat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lays out one commit's segments. There is never any garbage: a segment in which a value is removed
 * or replaced is written again in the same commit, so the old bytes leave the files.
 *
 * <p>Three things keep that cheap. A memory is cut into many segments, so a few removals rewrite a
 * small share of it. Values are written by rank, across classes, so that trimming drops whole
 * segments and cuts few. And small segments are merged whenever there is something to write.
 */
final class Compaction {
  private static final int FEWEST_PARTS = 24;
  // A file costs a sync, and is padded to whole pages.
  private static final int FEWEST_PAGES = 4;
  // Left free in a part's last page, for Chronicle's frame and the value that crosses the limit.
  private static final int HEADROOM_BYTES = 16 << 10;
  // About what Chronicle adds to each value.
  private static final int ENTRY_BYTES = 32;

  private final long segmentBytes;
  private final FolderValues current;
  private final NextCommit next;
  private final Set<Long> toWrite = new LinkedHashSet<>();
  private final List<Segment> kept = new ArrayList<>();

  Compaction(int largestBytes, FolderValues current, NextCommit next) {
    this.current = current;
    this.next = next;
    int size = next.catalog().size();
    // More parts make a commit cheaper and opening dearer. The root shares the growth between them.
    int parts = Math.max(FEWEST_PARTS, (int) Math.sqrt(size) / 2);
    long pages = Math.max(FEWEST_PAGES, typicalBytes() * size / parts / SegmentMap.PAGE_BYTES);
    long part = Math.min(largestBytes, pages * SegmentMap.PAGE_BYTES - HEADROOM_BYTES);
    // Where most parts change with each commit, small ones only cost syncs.
    segmentBytes = next.scattered() >= parts / 2 ? largestBytes : part;

    Set<Segment> outdated =
        Stream.concat(next.left().stream(), next.written().stream())
            .flatMap(id -> current.segmentOf(id).stream())
            .collect(Collectors.toSet());
    outdated.stream()
        .sorted(Comparator.comparing(each -> each.index().name()))
        .forEach(this::rewrite);
    toWrite.addAll(next.written());
    boolean writesAnyway = !toWrite.isEmpty();
    for (Segment segment : current.segments()) {
      if (outdated.contains(segment)) {
        continue;
      }
      if (writesAnyway && bytesOf(segment) < part / 4) {
        rewrite(segment);
      } else {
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
    // Finding the ranks takes a pass over the whole memory, which a small commit cannot afford.
    boolean isLarge = toWrite.size() > next.catalog().size() / FEWEST_PARTS;
    Iterator<Long> ids = (isLarge ? byRank() : toWrite).iterator();
    while (ids.hasNext()) {
      List<SegmentEntry> entries = new ArrayList<>();
      for (long bytes = 0; bytes < segmentBytes && ids.hasNext(); ) {
        long id = ids.next();
        SegmentEntry entry =
            next.written().contains(id)
                ? SegmentEntry.of(id, next.values().apply(id))
                : current.entryOf(id);
        entries.add(entry);
        bytes += entry.value().length + ENTRY_BYTES;
      }
      String name = FolderLayout.segmentName(next.catalog().commit(), written.size());
      written.add(SegmentMap.write(staging.resolve(name), entries));
    }
    return written;
  }

  private void rewrite(Segment segment) {
    segment.index().extents().stream()
        .map(SegmentIndex.Extent::id)
        .filter(id -> !next.left().contains(id))
        .forEach(toWrite::add);
  }

  /** The mean size of the stored values, or in an empty memory that of the first new one. */
  private long typicalBytes() {
    long count = current.segments().stream().mapToLong(each -> each.index().extents().size()).sum();
    return count > 0
        ? current.segments().stream().mapToLong(Compaction::bytesOf).sum() / count
        : next.written().stream()
            .limit(1)
            .mapToLong(id -> next.values().apply(id).length + ENTRY_BYTES)
            .sum();
  }

  private static long bytesOf(Segment segment) {
    return segment.valueBytes() + (long) ENTRY_BYTES * segment.index().extents().size();
  }

  private List<Long> byRank() {
    List<Long> ids = new ArrayList<>();
    List<Iterator<Seat>> orders = new ArrayList<>();
    next.catalog().classes().all().forEach(stored -> orders.add(stored.seats().iterator()));
    while (!orders.isEmpty()) {
      orders.removeIf(order -> !order.hasNext());
      orders.stream().map(order -> order.next().id()).filter(toWrite::contains).forEach(ids::add);
    }
    return ids;
  }
}
