package dev.caucus.data.npy;

import dev.caucus.data.io.UserException;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A {@code .npz} file: a zip archive of named arrays. */
public final class NpzArchive implements ArrayArchive {
  static final String SUFFIX = ".npy";

  private final Path file;
  private final ZipFile zip;

  public NpzArchive(Path file) throws IOException {
    this.file = file;
    try {
      zip = new ZipFile(file.toFile());
    } catch (ZipException damage) {
      throw new UserException(file + " is damaged or cut short: " + damage.getMessage(), damage);
    }
  }

  public static boolean recognises(ReadRequest request) throws IOException {
    return request.input().hasZipEntry("(?s).*\\.npy");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    return ArchiveReader.read(request, NpzArchive::new);
  }

  @Override
  public List<String> names() {
    return zip.stream()
        .map(ZipEntry::getName)
        .filter(name -> name.endsWith(SUFFIX))
        .map(name -> name.substring(0, name.length() - SUFFIX.length()))
        .toList();
  }

  @Override
  public NpyArray array(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + SUFFIX);
    if (entry == null) {
      throw new UserException(
          file + " has no array '" + name + "'; it has " + String.join(", ", names()));
    }
    try {
      return new NpyArray(new ZippedArrayBytes(file + "[" + name + "]", zip, entry));
    } catch (ZipException | EOFException damage) {
      throw new UserException(file + " is damaged: " + damage.getMessage(), damage);
    }
  }

  @Override
  public void writeRows(
      BiPredicate<String, NpyArray> cuts, int[] wanted, OutputStream out, Consumer<String> leftOut)
      throws IOException {

    try (NpzWriter copy = new NpzWriter(out)) {
      for (String name : names()) {
        NpyArray array;
        try {
          array = array(name);
        } catch (UserException unreadable) {
          leftOut.accept(String.valueOf(unreadable.getMessage()));
          continue;
        }
        if (cuts.test(name, array) && array.columns() > 0) {
          array.writeRows(wanted, copy.next(name));
        } else {
          try (InputStream in = zip.getInputStream(zip.getEntry(name + SUFFIX))) {
            in.transferTo(copy.next(name));
          }
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
