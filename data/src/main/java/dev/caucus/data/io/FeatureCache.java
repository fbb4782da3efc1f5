package dev.caucus.data.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * The features that one encoder has given, by the hash of what it was given.
 *
 * <p>The file is a row of records of one length: a SHA-256, the floats, and a CRC-32C of both.
 * Records are only added, under a lock, so several processes can share it. One that is damaged or
 * cut short counts as absent. Nothing is synced, as all can be computed again.
 */
public final class FeatureCache implements Closeable {
  private static final int HASH_BYTES = 32;

  private final FileChannel channel;
  private final int dimension;
  private final int recordBytes;
  private final Map<ContentHash, Long> positions = new ConcurrentHashMap<>();

  /** The hash of a text or of a picture's file. */
  public record ContentHash(ByteBuffer sha256) {
    public static ContentHash of(byte[] content) {
      return new ContentHash(ByteBuffer.wrap(DigestUtils.sha256(content)));
    }
  }

  /** Opens the file, or makes it. */
  public FeatureCache(Path file, int dimension) throws IOException {
    this.dimension = dimension;
    recordBytes = HASH_BYTES + Float.BYTES * dimension + Integer.BYTES;
    Files.createDirectories(file.getParent());
    channel = FileChannel.open(file, CREATE, READ, WRITE);
    for (long at = 0, end = channel.size(); at + recordBytes <= end; at += recordBytes) {
      positions.put(new ContentHash(read(at, HASH_BYTES)), at);
    }
  }

  /** Null if it has none. Any thread may call this. */
  public float @Nullable [] get(ContentHash key) throws IOException {
    Long at = positions.get(key);
    if (at == null) {
      return null;
    }
    ByteBuffer record = read(at, recordBytes);
    float[] features = new float[dimension];
    record.slice(HASH_BYTES, Float.BYTES * dimension).asFloatBuffer().get(features);
    return record.equals(recordOf(key, features)) ? features : null;
  }

  public void put(Map<ContentHash, float[]> features) throws IOException {
    try (FileLock unused = channel.lock()) {
      // This overwrites the part of a record that a killed process may have left.
      long at = channel.size() / recordBytes * recordBytes;
      for (Map.Entry<ContentHash, float[]> each : features.entrySet()) {
        for (ByteBuffer record = recordOf(each.getKey(), each.getValue());
            record.hasRemaining(); ) {
          at += channel.write(record, at);
        }
      }
    }
  }

  private ByteBuffer recordOf(ContentHash key, float[] features) {
    ByteBuffer record = ByteBuffer.allocate(recordBytes).put(key.sha256().duplicate());
    record.asFloatBuffer().put(features);
    CRC32C checksum = new CRC32C();
    checksum.update(record.array(), 0, recordBytes - Integer.BYTES);
    return record.putInt(recordBytes - Integer.BYTES, (int) checksum.getValue()).clear();
  }

  private ByteBuffer read(long at, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    channel.read(bytes, at);
    return bytes.clear();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
