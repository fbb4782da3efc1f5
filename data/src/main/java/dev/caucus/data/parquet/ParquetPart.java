package dev.caucus.data.parquet;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.UserException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** One file of a table. It is open only while it is read, as a table may have thousands. */
final class ParquetPart {
  /** All that is kept of a footer's word on a column in a row group. */
  record Chunk(long start, long values, CompressionCodecName codec) {
    private static final Chunk ENCRYPTED = new Chunk(-1, 0, CompressionCodecName.UNCOMPRESSED);

    private static Chunk of(ColumnChunkMetaData chunk) {
      return chunk.isEncrypted()
          ? ENCRYPTED
          : new Chunk(chunk.getStartingPos(), chunk.getValueCount(), chunk.getCodec());
    }
  }

  private final Path file;
  private final List<ColumnDescriptor> leaves;
  private final List<List<Chunk>> groups;
  private final int firstRow;
  private final int endRow;

  ParquetPart(
      Path file, List<ColumnDescriptor> leaves, List<BlockMetaData> groups, int from, int to) {
    this.file = file;
    this.leaves = leaves;
    this.groups =
        groups.stream()
            .filter(group -> group.getRowCount() > 0)
            .map(
                group ->
                    IntStream.range(0, leaves.size())
                        .mapToObj(leaf -> Chunk.of(group.getColumns().get(leaf)))
                        .toList())
            .toList();
    firstRow = from;
    endRow = to;
  }

  /** Words the damage that a reading of the file may meet. */
  static <R> R guarded(Path file, IOSupplier<R> reading) {
    try {
      return reading.get();
    } catch (IOException | RuntimeException failure) {
      // The decoders answer damage with many kinds of unchecked exception, and wrap ours.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof UserException ours) {
          throw ours;
        }
      }
      String reason = SummaryText.printable(String.valueOf(failure.getMessage()));
      throw new UserException(
          file + " is a Parquet file that is damaged or cut short (" + reason + ")", failure);
    }
  }

  /** The number of its first row in the table. */
  int firstRow() {
    return firstRow;
  }

  int endRow() {
    return endRow;
  }

  /** How many values a leaf has in all, with those of its lists. */
  long values(int leaf) {
    return groups.stream().mapToLong(group -> group.get(leaf).values()).sum();
  }

  void read(IOConsumer<Open> reading) {
    guarded(
        () -> {
          try (Open open = new Open()) {
            reading.accept(open);
          }
          return this;
        });
  }

  <R> R guarded(IOSupplier<R> reading) {
    return guarded(file, reading);
  }

  /** The open file, whose leaves can be read apart. */
  final class Open implements Closeable {
    private final FileChannel channel;

    Open() throws IOException {
      channel = FileChannel.open(file);
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }

    /** A cursor over a leaf's values in all row groups, which starts at the first. */
    ColumnCursor cursor(int leaf) {
      var rest = groups.iterator();
      return new ColumnCursor(
          () -> rest.hasNext() ? pages(rest.next().get(leaf)) : null, leaves.get(leaf));
    }

    /** Shows a leaf's pages in each row group. */
    void forEachChunk(int leaf, IOConsumer<ChunkPages> visitor) throws IOException {
      for (List<Chunk> group : groups) {
        visitor.accept(pages(group.get(leaf)));
      }
    }

    private ChunkPages pages(Chunk chunk) {
      if (chunk.equals(Chunk.ENCRYPTED)) {
        throw UserException.of("%s has encrypted columns; write it without encryption", file);
      }
      return new ChunkPages(file, channel, chunk);
    }
  }
}
