package dev.caucus.data.parquet;

import dev.caucus.data.input.SizeLimits;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.apache.commons.compress.utils.BoundedArchiveInputStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, read one at a time. The library's own reader holds a
 * whole row group, which is often the whole file, and would double the memory.
 */
final class ChunkPages implements PageReader {
  private final Path file;
  private final ParquetPart.Chunk chunk;
  private final InputStream in;
  private @Nullable PageHeader peeked;
  private long values;

  ChunkPages(Path file, FileChannel channel, ParquetPart.Chunk chunk) {
    this.file = file;
    this.chunk = chunk;
    in = new BufferedInputStream(streamFrom(channel, chunk.start()));
  }

  @Override
  public long getTotalValueCount() {
    return chunk.values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    PageHeader header = Uncheck.get(() -> Util.readPageHeader(in));
    DictionaryPageHeader dictionary = header.getDictionary_page_header();
    if (dictionary == null) {
      peeked = header;
      return null;
    }
    if (dictionary.getNum_values() > header.getUncompressed_page_size()) {
      throw new IllegalStateException("a dictionary has more values than bytes");
    }
    BytesInput bytes = unpack(body(header), 0, header.getUncompressed_page_size());
    return new DictionaryPage(
        bytes, dictionary.getNum_values(), encoding(dictionary.getEncoding()));
  }

  @Override
  public @Nullable DataPage readPage() {
    while (values < chunk.values()) {
      PageHeader header = peeked != null ? peeked : Uncheck.get(() -> Util.readPageHeader(in));
      peeked = null;
      byte[] body = body(header);
      DataPage page =
          header.isSetData_page_header_v2()
              ? secondVersion(header, body)
              : header.isSetData_page_header() ? firstVersion(header, body) : null;
      if (page != null && page.getValueCount() > 0) {
        values += page.getValueCount();
        return page;
      }
    }
    return null;
  }

  private DataPage firstVersion(PageHeader header, byte[] body) {
    DataPageHeader data = header.getData_page_header();
    return new DataPageV1(
        unpack(body, 0, header.getUncompressed_page_size()),
        data.getNum_values(),
        header.getUncompressed_page_size(),
        null,
        encoding(data.getRepetition_level_encoding()),
        encoding(data.getDefinition_level_encoding()),
        encoding(data.getEncoding()));
  }

  /** Its levels come first, and are never compressed. */
  private DataPage secondVersion(PageHeader header, byte[] body) {
    DataPageHeaderV2 data = header.getData_page_header_v2();
    int repetitions = data.getRepetition_levels_byte_length();
    int levels = repetitions + data.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        data.getNum_rows(),
        data.getNum_nulls(),
        data.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(data.getEncoding()),
        data.isIs_compressed()
            ? unpack(body, levels, header.getUncompressed_page_size() - levels)
            : BytesInput.from(body, levels, body.length - levels),
        null);
  }

  private byte[] body(PageHeader header) {
    int size = Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size());
    SizeLimits.checkBuffer(file, size, "in a page; write smaller ones");
    byte[] body = new byte[header.getCompressed_page_size()];
    Uncheck.run(() -> new DataInputStream(in).readFully(body));
    // Some writers store 0 where they have computed no checksum.
    if (header.getCrc() != 0) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw new IllegalStateException("a page fails its checksum");
      }
    }
    return body;
  }

  private BytesInput unpack(byte[] body, int from, int size) {
    return Uncheck.get(() -> PageCompression.unpack(file, chunk.codec(), body, from, size));
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  /** Reads without moving the channel, which other columns share. */
  private static InputStream streamFrom(FileChannel channel, long start) {
    return new BoundedArchiveInputStream(start, Long.MAX_VALUE - start) {
      @Override
      protected int read(long position, ByteBuffer target) throws IOException {
        // The channel copies through a native buffer of the size that is asked for.
        target.limit(target.position() + Math.min(target.remaining(), 1 << 20));
        return channel.read(target, position);
      }
    };
  }
}
