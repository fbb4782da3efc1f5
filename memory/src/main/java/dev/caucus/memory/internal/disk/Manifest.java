package dev.caucus.memory.internal.disk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.memory.Budget;
import dev.caucus.memory.internal.disk.SegmentIndex.Extent;
import dev.caucus.memory.internal.state.Catalog;
import dev.caucus.memory.internal.state.Checksums;
import dev.caucus.memory.internal.state.Seat;
import dev.caucus.memory.internal.state.StoredClass;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One commit as it is written to disk. docs/storage-format.md gives the layout, field by field. */
public final class Manifest {
  static final int FORMAT = 2;
  static final int MAGIC_BYTES = 8;

  private static final byte[] MAGIC = "CAUCUSMM".getBytes(US_ASCII);
  private static final int ENVELOPE_BYTES = MAGIC_BYTES + 2 * Integer.BYTES;

  /** A whole manifest that this release cannot read. */
  static final class NewerFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    NewerFormatException(String message) {
      super(message);
    }
  }

  private final Catalog catalog;
  private final List<SegmentIndex> segments;
  // Each transaction compares it with the files, which a stream does hundreds of times a second.
  private byte @Nullable [] encoded;

  Manifest(Catalog catalog, List<SegmentIndex> segments) {
    this.catalog = catalog;
    this.segments = segments;
  }

  public Catalog catalog() {
    return catalog;
  }

  public List<SegmentIndex> segments() {
    return segments;
  }

  static boolean hasMagic(byte[] start) {
    return Arrays.equals(Arrays.copyOf(start, MAGIC_BYTES), MAGIC);
  }

  /** The bytes, which must not be changed. One thread at a time may ask. */
  public byte[] encode() throws IOException {
    if (encoded == null) {
      encoded = write();
    }
    return encoded;
  }

  private byte[] write() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(MAGIC);
    // Format 2 adds only the arrivals. A memory that has none stays open to every release.
    boolean hasArrivals =
        catalog.classes().values().stream()
            .flatMap(stored -> stored.seats().stream())
            .anyMatch(seat -> seat.arrival() != 0);
    out.writeInt(hasArrivals ? 2 : 1);
    out.writeLong(catalog.commit());
    out.writeLong(catalog.nextId());
    writeText(out, catalog.codec());
    out.writeBoolean(catalog.normalized());
    out.writeInt(catalog.budget().seats());
    out.writeBoolean(catalog.budget().perClass());
    out.writeInt(catalog.metadata().size());
    for (Map.Entry<String, String> entry : catalog.metadata().entrySet()) {
      writeText(out, entry.getKey());
      writeText(out, entry.getValue());
    }
    out.writeInt(catalog.classes().size());
    for (StoredClass stored : catalog.classes().values()) {
      writeClass(out, stored, hasArrivals);
    }
    out.writeInt(segments.size());
    for (SegmentIndex segment : segments) {
      writeSegment(out, segment);
    }
    out.writeInt(Checksums.of(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  /** Reads bytes that start with the magic, or says in a predicate what is wrong with them. */
  public static Manifest decode(byte[] bytes) throws IOException {
    if (bytes.length < ENVELOPE_BYTES) {
      throw new IOException("is cut short");
    }
    int end = bytes.length - Integer.BYTES;
    ByteBuffer in = ByteBuffer.wrap(bytes).position(MAGIC_BYTES);
    int format = in.getInt();
    String newer = "format " + format + ", and this release reads up to format " + FORMAT;
    if (Checksums.of(bytes, end) != in.getInt(end)) {
      throw new IOException(
          "is cut short or altered" + (format > FORMAT ? " (it claims " + newer + ")" : ""));
    }
    if (format > FORMAT) {
      throw new NewerFormatException("has " + newer);
    }
    try {
      return new Manifest(
          readCatalog(in.limit(end), format >= 2), readList(in, () -> readSegment(in)));
    } catch (BufferUnderflowException | IllegalArgumentException malformed) {
      throw new IOException("is malformed", malformed);
    }
  }

  private static void writeClass(DataOutputStream out, StoredClass stored, boolean hasArrivals)
      throws IOException {
    out.writeInt(stored.label());
    out.writeLong(stored.seen());
    out.writeInt(stored.voters());
    float[] offset = stored.offset() == null ? new float[0] : stored.offset();
    out.writeInt(offset.length);
    for (float value : offset) {
      out.writeFloat(value);
    }
    out.writeInt(stored.size());
    for (Seat seat : stored.seats()) {
      out.writeLong(seat.id());
      writeBytes(out, seat.supporters().toByteArray());
      if (hasArrivals) {
        out.writeLong(seat.arrival());
      }
    }
  }

  private static void writeSegment(DataOutputStream out, SegmentIndex segment) throws IOException {
    writeText(out, segment.name());
    out.writeInt(segment.size());
    out.writeInt(segment.lockOffset());
    out.writeInt(segment.frameChecksum());
    out.writeInt(segment.extents().size());
    ByteBuffer extents =
        ByteBuffer.allocate(segment.extents().size() * (Long.BYTES + 3 * Integer.BYTES));
    for (Extent extent : segment.extents()) {
      extents
          .putLong(extent.id())
          .putInt(extent.offset())
          .putInt(extent.length())
          .putInt(extent.checksum());
    }
    out.write(extents.array());
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    writeBytes(out, text.getBytes(UTF_8));
  }

  private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static Catalog readCatalog(ByteBuffer in, boolean hasArrivals) {
    long commit = in.getLong();
    long nextId = in.getLong();
    String codec = readText(in);
    boolean normalized = in.get() != 0;
    Budget budget = new Budget(in.getInt(), in.get() != 0);
    SortedMap<String, String> metadata = new TreeMap<>();
    for (int left = readCount(in); left > 0; left--) {
      metadata.put(readText(in), readText(in));
    }
    SortedMap<Integer, StoredClass> classes = new TreeMap<>();
    readList(in, () -> readClass(in, hasArrivals))
        .forEach(stored -> classes.put(stored.label(), stored));
    return new Catalog(commit, nextId, codec, normalized, budget, metadata, classes);
  }

  private static StoredClass readClass(ByteBuffer in, boolean hasArrivals) {
    int label = in.getInt();
    long seen = in.getLong();
    int voters = in.getInt();
    float[] offset = new float[readCount(in)];
    for (int i = 0; i < offset.length; i++) {
      offset[i] = in.getFloat();
    }
    List<Seat> seats =
        readList(
            in,
            () ->
                new Seat(
                    in.getLong(), BitSet.valueOf(readBytes(in)), hasArrivals ? in.getLong() : 0));
    return new StoredClass(label, seen, voters, seats, offset.length == 0 ? null : offset);
  }

  private static SegmentIndex readSegment(ByteBuffer in) {
    String name = readText(in);
    if (!FolderLayout.isSegmentName(name)) {
      throw new IllegalArgumentException("no segment can be named " + name);
    }
    return new SegmentIndex(
        name,
        in.getInt(),
        in.getInt(),
        in.getInt(),
        readList(in, () -> new Extent(in.getLong(), in.getInt(), in.getInt(), in.getInt())));
  }

  private static <E> List<E> readList(ByteBuffer in, Supplier<E> element) {
    List<E> list = new ArrayList<>();
    for (int left = readCount(in); left > 0; left--) {
      list.add(element.get());
    }
    return list;
  }

  private static String readText(ByteBuffer in) {
    return new String(readBytes(in), UTF_8);
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[readCount(in)];
    in.get(bytes);
    return bytes;
  }

  private static int readCount(ByteBuffer in) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw new IllegalArgumentException("a count of " + count + " is impossible");
    }
    return count;
  }
}
