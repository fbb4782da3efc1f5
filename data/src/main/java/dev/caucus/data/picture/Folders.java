package dev.caucus.data.picture;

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
public final class Folders {
  private static final Pattern SYSTEM_FILES =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|__pycache__|@eaDir|\\$RECYCLE\\.BIN|System Volume Information|lost\\+found|PaxHeaders?(\\.\\d+)?|Thumbs\\.db|desktop\\.ini|.*:Zone\\.Identifier");

  private Folders() {}

  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(path -> !isSystemFile(path.getFileName())).sorted().toList();
    }
  }

  public static List<Path> subfolders(Path folder) throws IOException {
    return children(folder).stream().filter(Files::isDirectory).toList();
  }

  public static List<Path> filesBelow(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> !Files.isDirectory(path) && !isSystemFile(folder.relativize(path)))
          .sorted()
          .toList();
    }
  }

  /** Throws if the locale cannot spell the name, whose pictures would all seem to be unreadable. */
  public static void requireEncodableName(Path path) {
    path.getFileSystem().getPath(path.toString());
  }

  /** For a message of one line. */
  public static String shown(Object path) {
    return path.toString().replaceAll("\\p{Cntrl}", "\ufffd");
  }

  public static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static boolean isSystemFile(Path relative) {
    for (Path part : relative) {
      if (SYSTEM_FILES.matcher(part.toString()).matches()) {
        return true;
      }
    }
    return false;
  }
}
