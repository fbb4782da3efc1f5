package dev.caucus.data.npy;

import dev.caucus.data.io.UserException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An entry of an archive, which is read front to back and checked against its checksum. */
record ZippedArrayBytes(String name, ZipFile archive, ZipEntry entry) implements ArrayBytes {
  @Override
  public long size() {
    return entry.getSize();
  }

  @Override
  public InputStream open() throws IOException {
    return archive.getInputStream(entry);
  }

  @Override
  public void scan(long offset, int lines, int lineBytes, WindowVisitor visitor)
      throws IOException {
    int step = Math.min(lines, ArrayBytes.linesPerWindow(lineBytes));
    byte[] window = new byte[step * lineBytes];
    try (CheckedInputStream in = new CheckedInputStream(open(), new CRC32())) {
      in.skipNBytes(offset);
      for (int first = 0; first < lines; first += step) {
        int count = Math.min(step, lines - first);
        if (in.readNBytes(window, 0, count * lineBytes) < count * lineBytes) {
          throw new EOFException("it ends early");
        }
        visitor.visit(ByteBuffer.wrap(window), first, count);
      }
      in.transferTo(OutputStream.nullOutputStream());
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
    } catch (ZipException | EOFException damage) {
      throw new UserException(name + " is damaged: " + damage.getMessage(), damage);
    }
  }
}
