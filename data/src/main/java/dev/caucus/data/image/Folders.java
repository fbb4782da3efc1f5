package dev.caucus.data.image;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lists folders in the order of their names, without hidden files and what archives leave behind.
 */
final class Folders {
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|__pycache__|@eaDir|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found|PaxHeaders?(\\.\\d+)?|Thumbs\\.db|desktop\\.ini|.*:Zone\\.Identifier");

  private Folders() {}

  static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(path -> !isLitter(path.getFileName())).sorted().toList();
    }
  }

  static List<Path> subfolders(Path folder) throws IOException {
    return children(folder).stream().filter(Files::isDirectory).toList();
  }

  static List<Path> filesBelow(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> !Files.isDirectory(path) && !isLitter(folder.relativize(path)))
          .sorted()
          .toList();
    }
  }

  /** Throws if the locale cannot spell the name, whose pictures would all seem to be unreadable. */
  static void requireSpelled(Path path) {
    path.getFileSystem().getPath(path.toString());
  }

  static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static boolean isLitter(Path relative) {
    for (Path part : relative) {
      if (LITTER.matcher(part.toString()).matches()) {
        return true;
      }
    }
    return false;
  }
}
