package dev.caucus.data.folder;

import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Folders;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;

/**
 * Copies some of a folder's pictures into a new folder, under the same relative paths.
 *
 * @param split the folder, or that part of it whose subfolders are the classes
 */
record FolderCopy(Path folder, Path split, List<String> paths) implements SubsetWriter {
  @Override
  public void check(Path target) throws IOException {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isDirectory(target) && PathUtils.isEmptyDirectory(target))) {
      throw UserException.of(
          "%s exists, and is never overwritten; name a new or empty folder", target);
    }
    Path existing = target.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    Path real =
        existing.toRealPath().resolve(existing.relativize(target.toAbsolutePath())).normalize();
    // A class's folder may be a link to anywhere.
    for (Path input :
        Stream.concat(Stream.of(folder), Folders.subfolders(split).stream()).toList()) {
      if (real.startsWith(input.toRealPath())) {
        throw UserException.of(
            "%s lies inside %s, which is never changed; name a folder outside it", target, input);
      }
    }
  }

  /** The pictures gather in a hidden folder, and appear when all are there. */
  @Override
  public void write(int[] rows, Path target, Consumer<String> leftOut) throws IOException {
    check(target);
    Path absolute = target.toAbsolutePath().normalize();
    // An empty folder may be a mount point, or where the user's shell stands, so it is not
    // replaced.
    boolean exists = Files.exists(absolute);
    String hidden = ".caucus-" + UUID.randomUUID() + ".partial";
    Path partial =
        Files.createDirectories(
            exists ? absolute.resolve(hidden) : absolute.resolveSibling(hidden));
    try {
      for (int row : rows) {
        Path copy = partial.resolve(paths.get(row));
        Files.createDirectories(copy.getParent());
        Files.copy(folder.resolve(paths.get(row)), copy);
      }
      if (exists) {
        for (Path child : Folders.children(partial)) {
          Files.move(child, absolute.resolve(child.getFileName()));
        }
      } else {
        Files.move(partial, absolute);
      }
    } finally {
      FileUtils.deleteQuietly(partial.toFile());
    }
  }
}
