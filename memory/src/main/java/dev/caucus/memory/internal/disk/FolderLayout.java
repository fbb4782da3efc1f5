package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names in a memory's folder, and the operations on it as a whole. */
public final class FolderLayout {
  private static final Pattern SEGMENT = Pattern.compile("segment-\\d+-\\d+\\.map");
  private static final Pattern BASE = Pattern.compile("base-\\d{6,}(\\.copy)?");

  private FolderLayout() {}

  static String segmentName(long commit, int part) {
    return String.format(Locale.ROOT, "segment-%06d-%03d.map", commit, part);
  }

  static List<String> baseNames(long commit) {
    String name = String.format(Locale.ROOT, "base-%06d", commit);
    return List.of(name, name + ".copy");
  }

  /** Whether it is a file that a manifest can name. */
  public static boolean isDataName(String name) {
    return isSegmentName(name) || BASE.matcher(name).matches();
  }

  static boolean isSegmentName(String name) {
    return SEGMENT.matcher(name).matches();
  }

  /** Refuses a path without a manifest, unless a memory could be made there and harm nothing. */
  static void requireVacant(Path folder) throws IOException {
    if (Files.notExists(folder)) {
      return;
    }
    for (String name : names(folder)) {
      if (isDataName(name)) {
        throw new StorageException(
            Reason.DAMAGED,
            "the memory in " + folder + " has lost both manifests; restore them from a backup");
      }
    }
    for (String name : names(folder)) {
      boolean systems = name.startsWith(".") || name.equals("lost+found");
      if (!systems && !isStaged(name) && !name.equals(WriterLock.NAME)) {
        throw new StorageException(
            Reason.NOT_A_MEMORY,
            "%s is not a memory, and holds %s; name a memory's folder, or a new or empty one"
                .formatted(folder, name));
      }
    }
  }

  static void requireNoFile(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new StorageException(
          Reason.NOT_A_MEMORY, folder + " is a file, but a memory is a folder; name a folder");
    }
  }

  /** Creates a folder and its parents, if need be, so that they survive a power cut. */
  static void create(FileOps ops, Path folder) throws IOException {
    Path parent = folder.toAbsolutePath().getParent();
    if (parent == null) {
      return;
    }
    if (!Files.isDirectory(parent)) {
      create(ops, parent);
    }
    try {
      if (!Files.isDirectory(folder)) {
        ops.createFolder(folder);
      }
    } catch (FileAlreadyExistsException taken) {
      if (!Files.isDirectory(folder)) {
        throw taken;
      }
    }
    // Also for a folder that was there: whoever made it may not have synced.
    if (Files.isReadable(parent)) {
      ops.syncFolder(parent);
    }
  }

  /** The memory's files that a manifest does not need. Other files are not the memory's. */
  static List<String> obsoleteFiles(Path folder, Manifest current) throws IOException {
    Set<String> live = current.files().collect(Collectors.toSet());
    return names(folder).stream()
        .filter(name -> !live.contains(name) && (isStaged(name) || isDataName(name)))
        .toList();
  }

  static StorageException failure(String action, Path folder, String outcome, IOException cause) {
    String why = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      why += ": permission denied";
    } else if (cause instanceof NoSuchFileException) {
      why += ": no such file or folder";
    }
    return new StorageException(
        Reason.IO, "cannot " + action + " the memory in " + folder + ": " + why + outcome, cause);
  }

  /** Release 0.1.0 staged its manifests beside the real ones. */
  private static boolean isStaged(String name) {
    return ManifestCopies.NAMES.stream().anyMatch(copy -> name.equals(copy + ".new"));
  }

  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
