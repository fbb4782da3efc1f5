package dev.caucus.memory.internal.disk;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import dev.caucus.memory.internal.state.Checksums;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The two copies of a folder's manifest, and of its base, as they were found.
 *
 * <p>A commit is acknowledged only when both hold it, and the files of the commit before are
 * deleted only then. So either copy alone is a complete state, no older than the last acknowledged
 * one, and damage to the other cannot roll a commit back.
 *
 * @param newest the later of the copies that are whole
 * @param problems what is wrong with the other one, if anything, and with a copy of the base
 * @param inStep whether both hold the same commit; a crash between the two renames leaves them not
 */
public record ManifestCopies(Manifest newest, List<String> problems, boolean inStep) {
  public static final List<String> NAMES = List.of("manifest", "manifest.copy");

  private static final int FORMAT_AT = Manifest.MAGIC.length();
  private static final int COMMIT_AT = FORMAT_AT + Integer.BYTES;

  /** The bytes of those of two twin files that are whole, and what is wrong with the others. */
  private record Twins(List<byte[]> whole, List<String> problems, int missing) {
    byte[] newest() throws IOException {
      return whole.stream()
          .max(Comparator.comparingLong(ManifestCopies::commitIn))
          .orElseThrow(() -> new IOException(String.join(", and ", problems)));
    }
  }

  /** Reads both copies, and is empty if neither file is there. */
  public static Optional<ManifestCopies> read(Path folder) {
    while (true) {
      Twins found = readTwins(folder, NAMES, any -> true);
      if (found.missing() == NAMES.size()) {
        return Optional.empty();
      }
      List<String> ofBase = new ArrayList<>();
      try {
        Manifest newest = decode(folder, found.newest(), ofBase);
        if (ofBase.isEmpty() || isStill(folder, found)) {
          return Optional.of(of(newest, found, ofBase));
        }
      } catch (IOException failure) {
        if (isStill(folder, found)) {
          throw new StorageException(
              Reason.DAMAGED,
              "cannot read a memory in %s: %s; restore it from a backup, or name another folder"
                  .formatted(folder, failure.getMessage()));
        }
      }
    }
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

  private static ManifestCopies of(Manifest newest, Twins found, List<String> ofBase) {
    long commit = newest.catalog().commit();
    boolean crashedWhileNew = found.missing() == 1 && commit == 0;
    return new ManifestCopies(
        newest,
        Stream.concat(crashedWhileNew ? Stream.empty() : found.problems().stream(), ofBase.stream())
            .toList(),
        found.problems().isEmpty()
            && found.whole().stream().allMatch(bytes -> commitIn(bytes) == commit));
  }

  /** A base is absent either through damage, or because a writer has just moved on. */
  private static boolean isStill(Path folder, Twins found) {
    return Arrays.deepEquals(
        found.whole().toArray(), readTwins(folder, NAMES, any -> true).whole().toArray());
  }

  private static Manifest decode(Path folder, byte[] bytes, List<String> problems)
      throws IOException {
    return ManifestReader.read(
        bytes,
        (commit, checksum) -> {
          Twins base = readTwins(folder, FolderLayout.baseNames(commit), own -> own == checksum);
          problems.addAll(base.problems());
          return decode(folder, base.newest(), problems);
        });
  }

  private static Twins readTwins(Path folder, List<String> names, IntPredicate isExpected) {
    List<byte[]> whole = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    int missing = 0;
    for (String name : names) {
      try {
        byte[] bytes = readWhole(folder, name);
        if (!isExpected.test(Manifest.checksumIn(bytes))) {
          throw new IOException("belongs to another memory");
        }
        whole.add(bytes);
      } catch (NoSuchFileException absent) {
        missing++;
        problems.add(name + " is missing");
      } catch (IOException failure) {
        problems.add(name + " " + failure.getMessage());
      }
    }
    return new Twins(whole, problems, missing);
  }

  /** Reads a file that passes its checksum, or says in a predicate what is wrong with it. */
  private static byte[] readWhole(Path folder, String name) throws IOException {
    byte[] bytes;
    try (InputStream in = open(folder.resolve(name))) {
      // The magic comes first, so that a large foreign file is never loaded.
      in.mark(FORMAT_AT);
      String start = new String(in.readNBytes(FORMAT_AT), US_ASCII);
      if (!start.equals(Manifest.MAGIC)) {
        throw new IOException(start.isEmpty() ? "is empty" : "is not a Caucus manifest");
      }
      in.reset();
      bytes = in.readAllBytes();
    }
    if (bytes.length < COMMIT_AT + Long.BYTES) {
      throw new IOException("is cut short");
    }
    int format = ByteBuffer.wrap(bytes).getInt(FORMAT_AT);
    String newer = "format " + format + ", and this release reads up to format " + Manifest.FORMAT;
    if (Checksums.of(bytes, bytes.length - Integer.BYTES) != Manifest.checksumIn(bytes)) {
      throw new IOException(
          "is cut short or altered"
              + (format > Manifest.FORMAT ? " (it claims " + newer + ")" : ""));
    }
    if (format > Manifest.FORMAT) {
      throw new StorageException(
          Reason.NEWER_FORMAT,
          "the memory in " + folder + " has " + newer + "; use a newer Caucus");
    }
    return bytes;
  }

  private static long commitIn(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getLong(COMMIT_AT);
  }

  private static InputStream open(Path file) throws IOException {
    if (Files.notExists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    // Opening a pipe would block.
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException("is not a readable file");
    }
    // Unlike a FileInputStream, this lets a writer on Windows rename and delete the file.
    return new BufferedInputStream(Files.newInputStream(file));
  }
}
