package dev.caucus.data.npy;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a {@code .npz} file, one array after the other. */
public final class NpzWriter implements Closeable {
  // A fixed date makes equal arrays give equal files.
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipOutputStream zip;

  public NpzWriter(OutputStream out) {
    zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
  }

  /** Starts an array, and returns the stream for its {@code .npy} bytes. Do not close that. */
  public OutputStream next(String name) throws IOException {
    ZipEntry entry = new ZipEntry(name + NpzArchive.SUFFIX);
    entry.setTimeLocal(DATE);
    zip.putNextEntry(entry);
    return zip;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
