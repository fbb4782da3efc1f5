package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The two copies of a folder's manifest, as they were found.
 *
 * <p>A commit is acknowledged only when both hold it, and the files of the commit before are
 * deleted only then. So either copy alone is a complete state, no older than the last acknowledged
 * one, and damage to the other cannot roll a commit back.
 *
 * @param newest the later of the copies that are whole
 * @param problems what is wrong with the other one, if anything
 * @param inStep whether both hold the same commit; a crash between the two renames leaves them not
 */
public record ManifestCopies(Manifest newest, List<String> problems, boolean inStep) {
  public static final List<String> NAMES = List.of("manifest", "manifest.copy");

  /** Reads both copies, and is empty if neither file is there. */
  public static Optional<ManifestCopies> read(Path folder) {
    List<Manifest> whole = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    int missing = 0;
    for (String name : NAMES) {
      try {
        whole.add(readCopy(folder.resolve(name)));
      } catch (Manifest.NewerFormatException newer) {
        throw new StorageException(
            Reason.NEWER_FORMAT,
            "the memory in " + folder + " " + newer.getMessage() + "; use a newer Caucus");
      } catch (NoSuchFileException absent) {
        missing++;
        problems.add(name + " is missing");
      } catch (IOException failure) {
        problems.add(name + " " + failure.getMessage());
      }
    }
    if (missing == NAMES.size()) {
      return Optional.empty();
    }
    if (whole.isEmpty()) {
      throw new StorageException(
          Reason.DAMAGED,
          "cannot read a memory in %s: %s; restore it from a backup, or name another folder"
              .formatted(folder, String.join(", and ", problems)));
    }
    Manifest first = whole.get(0);
    Manifest last = whole.get(whole.size() - 1);
    long lead = first.catalog().commit() - last.catalog().commit();
    boolean crashedWhileNew = missing == 1 && first.catalog().commit() == 0;
    return Optional.of(
        new ManifestCopies(
            lead >= 0 ? first : last,
            crashedWhileNew ? List.of() : problems,
            problems.isEmpty() && lead == 0));
  }

  /** Whether both copies have exactly these bytes. If not, {@link #read} tells what they have. */
  static boolean bothAre(Path folder, byte[] bytes) {
    for (String name : NAMES) {
      try (InputStream in = open(folder.resolve(name))) {
        if (!Arrays.equals(in.readNBytes(bytes.length + 1), bytes)) {
          return false;
        }
      } catch (IOException unreadable) {
        return false;
      }
    }
    return true;
  }

  private static Manifest readCopy(Path file) throws IOException {
    if (Files.notExists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    try (InputStream in = open(file)) {
      // The magic comes first, so that a large foreign file is never loaded.
      in.mark(Manifest.MAGIC_BYTES);
      byte[] start = in.readNBytes(Manifest.MAGIC_BYTES);
      if (!Manifest.hasMagic(start)) {
        throw new IOException(start.length == 0 ? "is empty" : "is not a Caucus manifest");
      }
      in.reset();
      return Manifest.decode(in.readAllBytes());
    }
  }

  private static InputStream open(Path file) throws IOException {
    // Opening a pipe would block.
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("is not a readable file");
    }
    // Unlike a FileInputStream, this lets a writer on Windows rename and delete the file.
    return new BufferedInputStream(Files.newInputStream(file));
  }
}
