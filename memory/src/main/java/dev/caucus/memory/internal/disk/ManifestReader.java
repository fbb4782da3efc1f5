package dev.caucus.memory.internal.disk;

import static dev.caucus.memory.internal.disk.ManifestWriter.FLAG_BITS;
import static dev.caucus.memory.internal.disk.ManifestWriter.HAS_ARRIVAL;
import static dev.caucus.memory.internal.disk.ManifestWriter.RUN;
import static dev.caucus.memory.internal.disk.ManifestWriter.STREAMED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.memory.Budget;
import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.CommitMetadata;
import dev.caucus.memory.internal.state.PersistentList;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import dev.caucus.memory.internal.state.Supporters;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a manifest of any format, from bytes that have passed their checksum. */
final class ManifestReader {
  /** Finds a base by its commit and its checksum. */
  interface Bases {
    Manifest find(long commit, int checksum) throws IOException;
  }

  private final ByteBuffer in;
  private final int format;

  private ManifestReader(byte[] bytes) {
    in = ByteBuffer.wrap(bytes, 0, bytes.length - Integer.BYTES).position(Manifest.MAGIC.length());
    format = in.getInt();
  }

  static Manifest read(byte[] bytes, Bases bases) throws IOException {
    try {
      return new ManifestReader(bytes).manifest(bases);
    } catch (BufferUnderflowException
        | IllegalArgumentException
        | IndexOutOfBoundsException cause) {
      throw new IOException("the manifest is malformed", cause);
    }
  }

  private Manifest manifest(Bases bases) throws IOException {
    long commit = in.getLong();
    long nextId = in.getLong();
    String codec = text();
    boolean normalized = in.get() != 0;
    Budget budget = new Budget(in.getInt(), in.get() != 0);
    SortedMap<String, String> metadata = new TreeMap<>();
    list(in.getInt(), () -> Map.entry(text(), text()))
        .forEach(each -> metadata.put(each.getKey(), each.getValue()));

    Manifest base = format >= 3 && in.get() != 0 ? bases.find(in.getLong(), in.getInt()) : null;
    List<String> names = new ArrayList<>(base == null ? List.of() : base.catalog().classNames());
    if (format >= 3) {
      names.addAll(list(count(), this::text));
    }
    StoredClasses old = base == null ? StoredClasses.NONE : base.catalog().classes();
    List<SegmentIndex> inBase = base == null ? List.of() : base.segments();
    StoredClasses classes =
        format >= 3
            ? old.without(list(count(), in::getInt)).with(list(count(), () -> storedClass(old)))
            : old.with(list(count(), () -> earlyClass(metadata.keySet())));
    List<SegmentIndex> segments = list(count(), () -> segment(inBase));
    Catalog catalog =
        new Catalog(
            commit,
            nextId,
            codec,
            normalized,
            budget,
            Collections.unmodifiableSortedMap(metadata),
            List.copyOf(names),
            classes);
    return new Manifest(catalog, segments, base, in.array());
  }

  private StoredClass storedClass(StoredClasses base) {
    int label = in.getInt();
    boolean approximate = in.get() != 0;
    long seen = number();
    int voters = count();
    float[] offset = offset();
    StoredClass old = Objects.requireNonNullElse(base.find(label), StoredClass.empty(label));
    List<Seat> seats = new ArrayList<>();
    long id = 0;
    for (int size = count(); seats.size() < size; ) {
      long start = number();
      if ((start & RUN) != 0) {
        int from = (int) (start >>> FLAG_BITS);
        seats.addAll(old.seats().subList(from, from + count()));
      } else {
        id += unzigzag(start >>> FLAG_BITS);
        Supporters supporters = new Supporters(bytes());
        long arrival = (start & HAS_ARRIVAL) != 0 ? number() : 0;
        seats.add(new Seat(label, id, supporters, arrival, (start & STREAMED) != 0));
      }
    }
    return new StoredClass(label, seen, voters, approximate, PersistentList.copyOf(seats), offset);
  }

  /**
   * A class in format 1 or 2. Those tell of streams and of approximate ballots only in the
   * metadata, so each class or seat that they may have touched counts as touched.
   */
  private StoredClass earlyClass(Set<String> keys) {
    int label = in.getInt();
    long seen = in.getLong();
    int voters = in.getInt();
    float[] offset = offset();
    boolean hasStreamed = keys.contains(CommitMetadata.POSITION) && seen > voters;
    List<Seat> seats =
        list(
            count(),
            () -> {
              long id = in.getLong();
              int[] supporters = BitSet.valueOf(bytes()).stream().toArray();
              long arrival = format == 2 ? in.getLong() : 0;
              return new Seat(
                  label,
                  id,
                  Supporters.of(supporters),
                  arrival,
                  hasStreamed && supporters.length == 0);
            });
    boolean approximate = keys.contains(CommitMetadata.APPROXIMATE) && voters > 0;
    return new StoredClass(label, seen, voters, approximate, PersistentList.copyOf(seats), offset);
  }

  private float @Nullable [] offset() {
    float[] offset = new float[withinBytesLeft(count())];
    for (int i = 0; i < offset.length; i++) {
      offset[i] = in.getFloat();
    }
    return offset.length == 0 ? null : offset;
  }

  private SegmentIndex segment(List<SegmentIndex> inBase) {
    int number = format >= 3 ? count() : 0;
    if (number > 0) {
      return inBase.get(number - 1);
    }
    String name = text();
    if (!FolderLayout.isSegmentName(name)) {
      throw new IllegalArgumentException("no segment can be named " + name);
    }
    return new SegmentIndex(name, in.getInt(), in.getInt(), in.getInt(), extents());
  }

  private List<Extent> extents() {
    List<Extent> extents = new ArrayList<>();
    Extent last = new Extent(0, 0, 0, 0);
    for (int left = count(); left > 0; left--) {
      long id = format >= 3 ? last.id() + unzigzag(number()) : in.getLong();
      int offset = count() + (format >= 3 ? last.offset() + last.length() : 0);
      last = new Extent(id, offset, count(), in.getInt());
      extents.add(last);
    }
    return extents;
  }

  private static <E> List<E> list(int count, Supplier<E> element) {
    List<E> list = new ArrayList<>();
    while (list.size() < count) {
      list.add(element.get());
    }
    return list;
  }

  private String text() {
    byte[] bytes = new byte[withinBytesLeft(in.getInt())];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private byte[] bytes() {
    byte[] bytes = new byte[withinBytesLeft(count())];
    in.get(bytes);
    return bytes;
  }

  private int withinBytesLeft(int count) {
    return Objects.checkIndex(count, in.remaining() + 1);
  }

  private int count() {
    return format >= 3 ? (int) number() : in.getInt();
  }

  private long number() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static long unzigzag(long value) {
    return value >>> 1 ^ -(value & 1);
  }
}
