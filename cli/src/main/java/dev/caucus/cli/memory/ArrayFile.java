package dev.caucus.cli.memory;

import dev.caucus.data.npy.NpyArray;
import dev.caucus.data.npy.NpzArchive;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A {@code .npy} file, or a {@code .npz} archive whose arrays can be read until it is closed. */
final class ArrayFile implements Closeable {
  private static final byte[] ZIP_MAGIC = {'P', 'K'};

  private final Path file;
  private final @Nullable NpzArchive archive;

  ArrayFile(Path file) throws IOException {
    this.file = file;
    archive = isZip(file) ? new NpzArchive(file) : null;
  }

  /** Whether it is an archive that has an array of this name. */
  boolean has(String name) {
    return archive != null && archive.names().contains(name);
  }

  /** The archive's array of this name, or the only array of a {@code .npy} file. */
  NpyArray array(String name) throws IOException {
    return archive == null ? NpyArray.open(file) : archive.array(name);
  }

  @Override
  public void close() throws IOException {
    if (archive != null) {
      archive.close();
    }
  }

  private static boolean isZip(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ZIP_MAGIC.length), ZIP_MAGIC);
    }
  }
}
