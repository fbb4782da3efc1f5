package dev.caucus.memory.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import dev.caucus.memory.internal.state.StoredClasses;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a manifest in the present format. {@link ManifestReader} mirrors it. */
final class ManifestWriter {
  // The low bits of the number that starts a seat, or a run of seats from the base.
  static final int RUN = 1;
  static final int STREAMED = 2;
  static final int HAS_ARRIVAL = 4;
  static final int FLAG_BITS = 3;

  private ByteBuffer out = ByteBuffer.allocate(1 << 12);

  private ManifestWriter() {}

  @SuppressWarnings("ByteBufferBackingArray") // The writer has allocated it.
  static Manifest write(Catalog catalog, List<SegmentIndex> segments, @Nullable Manifest base) {
    ManifestWriter writer = new ManifestWriter();
    writer.header(catalog);
    writer.room(1).put((byte) (base == null ? 0 : 1));
    if (base != null) {
      writer.room(12).putLong(base.catalog().commit()).putInt(Manifest.checksumIn(base.bytes()));
    }
    List<String> names = catalog.classNames();
    int namesInBase = base == null ? 0 : base.catalog().classNames().size();
    writer.list(names.subList(namesInBase, names.size()), writer::text);
    writer.classes(catalog.classes(), base == null ? StoredClasses.NONE : base.catalog().classes());
    writer.segments(segments, base == null ? List.of() : base.segments());
    ByteBuffer out = writer.room(Integer.BYTES);
    out.putInt(Checksums.of(out.array(), out.position()));
    return new Manifest(catalog, segments, base, Arrays.copyOf(out.array(), out.position()));
  }

  private void header(Catalog catalog) {
    out.put(Manifest.MAGIC.getBytes(UTF_8)).putInt(Manifest.FORMAT);
    out.putLong(catalog.commit()).putLong(catalog.nextId());
    text(catalog.codec());
    room(10)
        .put((byte) (catalog.normalized() ? 1 : 0))
        .putInt(catalog.budget().seats())
        .put((byte) (catalog.budget().perClass() ? 1 : 0))
        .putInt(catalog.metadata().size());
    catalog
        .metadata()
        .forEach(
            (key, value) -> {
              text(key);
              text(value);
            });
  }

  private void classes(StoredClasses now, StoredClasses base) {
    list(
        base.all().notIn(now.all()).stream().filter(old -> now.find(old.label()) == null).toList(),
        removed -> room(4).putInt(removed.label()));
    list(
        now.all().notIn(base.all()),
        stored -> {
          room(5).putInt(stored.label()).put((byte) (stored.approximate() ? 1 : 0));
          number(stored.seen());
          number(stored.voters());
          float[] offset = stored.offset() == null ? new float[0] : stored.offset();
          number(offset.length);
          for (float value : offset) {
            room(4).putFloat(value);
          }
          StoredClass old = base.find(stored.label());
          seats(stored.seats(), old == null ? List.of() : old.seats());
        });
  }

  @SuppressWarnings("ReferenceEquality") // A seat that has not changed is the same object.
  private void seats(List<Seat> order, List<Seat> orderInBase) {
    Seat[] seats = order.toArray(Seat[]::new);
    Seat[] old = orderInBase.toArray(Seat[]::new);
    IdentityHashMap<Seat, Integer> oldRanks = new IdentityHashMap<>(old.length);
    IntStream.range(0, old.length).forEach(rank -> oldRanks.put(old[rank], rank));
    number(seats.length);
    long lastId = 0;
    for (int rank = 0; rank < seats.length; ) {
      Seat seat = seats[rank];
      Integer from = oldRanks.get(seat);
      if (from != null) {
        int end = from;
        while (rank < seats.length && end < old.length && seats[rank] == old[end]) {
          rank++;
          end++;
        }
        number((long) from << FLAG_BITS | RUN);
        number(end - from);
        continue;
      }
      int flags = (seat.streamed() ? STREAMED : 0) | (seat.arrival() == 0 ? 0 : HAS_ARRIVAL);
      number(zigzag(seat.id() - lastId) << FLAG_BITS | flags);
      byte[] code = seat.supporters().code();
      number(code.length);
      room(code.length).put(code);
      if (seat.arrival() != 0) {
        number(seat.arrival());
      }
      lastId = seat.id();
      rank++;
    }
  }

  private void segments(List<SegmentIndex> segments, List<SegmentIndex> inBase) {
    Map<String, Integer> numbers = new HashMap<>();
    inBase.forEach(segment -> numbers.put(segment.name(), numbers.size() + 1));
    list(
        segments,
        segment -> {
          number(numbers.getOrDefault(segment.name(), 0));
          if (!numbers.containsKey(segment.name())) {
            segment(segment);
          }
        });
  }

  private void segment(SegmentIndex segment) {
    text(segment.name());
    room(12).putInt(segment.size()).putInt(segment.lockOffset()).putInt(segment.frameChecksum());
    number(segment.extents().size());
    Extent last = new Extent(0, 0, 0, 0);
    for (Extent extent : segment.extents()) {
      number(zigzag(extent.id() - last.id()));
      number(extent.offset() - last.offset() - last.length());
      number(extent.length());
      room(4).putInt(extent.checksum());
      last = extent;
    }
  }

  private <E> void list(List<E> elements, Consumer<E> element) {
    number(elements.size());
    elements.forEach(element);
  }

  private void text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    room(4 + bytes.length).putInt(bytes.length).put(bytes);
  }

  /** Unsigned LEB128. */
  private void number(long value) {
    room(10);
    for (; value >>> 7 != 0; value >>>= 7) {
      out.put((byte) (value | 0x80));
    }
    out.put((byte) value);
  }

  private static long zigzag(long signed) {
    return signed << 1 ^ signed >> 63;
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out =
          ByteBuffer.allocate(Math.addExact(out.capacity(), Math.max(bytes, out.capacity())))
              .put(out.flip());
    }
    return out;
  }
}
