package dev.caucus.data.parquet;

import dev.caucus.data.io.UserException;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks the usual codecs and packs Snappy, in Java. The library's own need Hadoop or natives. */
final class PageCompression implements BytesInputCompressor {
  private static final byte ZSTD_MARK = 0x28;
  private static final int ONE_SEGMENT = 0x20;
  private static final byte WINDOW_OF_8_MB = 13 << 3;

  /** Unpacks the rest of a page, into no more than the size that its header gives. */
  static BytesInput unpack(Path file, CompressionCodecName codec, byte[] body, int from, int size)
      throws IOException {
    int length = body.length - from;
    if (codec == CompressionCodecName.UNCOMPRESSED || length == 0) {
      return BytesInput.from(body, from, length);
    }
    byte[] plain = new byte[size];
    int unpacked;
    if (codec == CompressionCodecName.GZIP) {
      try (InputStream in =
          new GZIPInputStream(new ByteArrayInputStream(body, from, length), 1 << 16)) {
        unpacked = in.readNBytes(plain, 0, size);
      }
    } else {
      if (codec == CompressionCodecName.ZSTD) {
        narrowWindow(body, from);
      }
      unpacked = decompressor(file, codec).decompress(body, from, length, plain, 0, size);
    }
    if (unpacked != size) {
      throw new IOException("a page is shorter than its header says");
    }
    return BytesInput.from(plain);
  }

  /**
   * Zstandard's levels from 20 on declare a window over the 8 MB that the decoder accepts. It needs
   * none, since it has the whole page to look back on.
   */
  private static void narrowWindow(byte[] body, int frame) {
    boolean hasWindow =
        body.length > frame + 5 && body[frame] == ZSTD_MARK && (body[frame + 4] & ONE_SEGMENT) == 0;
    if (hasWindow) {
      body[frame + 5] = WINDOW_OF_8_MB;
    }
  }

  private static Decompressor decompressor(Path file, CompressionCodecName codec) {
    return switch (codec) {
      case SNAPPY -> new SnappyDecompressor();
      case ZSTD -> new ZstdDecompressor();
      case LZ4_RAW -> new Lz4Decompressor();
      default ->
          throw UserException.of(
              "%s is compressed with %s; write it with snappy, zstd, gzip or lz4_raw", file, codec);
    };
  }

  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    page.writeAllTo(plain);
    SnappyCompressor snappy = new SnappyCompressor();
    byte[] packed = new byte[snappy.maxCompressedLength(plain.size())];
    return BytesInput.from(
        packed, 0, snappy.compress(plain.toByteArray(), 0, plain.size(), packed, 0, packed.length));
  }

  @Override
  public CompressionCodecName getCodecName() {
    return CompressionCodecName.SNAPPY;
  }

  @Override
  public void release() {}
}
