package dev.caucus.cli.options;

import dev.caucus.data.io.UserException;
import dev.caucus.data.picture.Pictures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the commands that write a data set's subset share. */
public final class OutputFiles {
  private OutputFiles() {}

  /**
   * Refuses an output that cannot be written, or is an input, or is named twice. Null stands for
   * none.
   *
   * @param subset the copy of some rows, which for a folder of pictures is a folder
   */
  public static void check(DataOptions data, @Nullable Path subset, @Nullable Path... others)
      throws IOException {
    List<Path> inputs = Stream.of(data.path(), data.labelFile()).filter(Objects::nonNull).toList();
    List<Path> earlier = new ArrayList<>();
    for (Path file :
        Stream.concat(Stream.of(subset), Stream.of(others)).filter(Objects::nonNull).toList()) {
      requireWritable(file, Files.isDirectory(data.path()) && file.equals(subset));
      for (Path input : inputs) {
        if (isSame(file, input)) {
          throw new UserException(
              file + " is an input, and is never overwritten; choose another name");
        }
      }
      for (Path other : earlier) {
        if (isSame(file, other)) {
          throw new UserException(file + " is named for two outputs");
        }
      }
      if (Pictures.isPicture(file)
          && file.toAbsolutePath()
              .normalize()
              .startsWith(data.path().toAbsolutePath().normalize())) {
        throw new UserException(
            "cannot write "
                + file
                + ": it would become a picture of the data; name another folder");
      }
      earlier.add(file);
    }
  }

  /** Warns of each part of the data that a copy lacks. */
  public static Consumer<String> omissionsOf(Path file, PrintWriter err) {
    return why -> err.println("warning: left out of " + file + ": " + why);
  }

  private static void requireWritable(Path file, boolean mayBeFolder) {
    if (Files.exists(file)
        && !Files.isRegularFile(file)
        && !(mayBeFolder && Files.isDirectory(file))) {
      throw new UserException("cannot write " + file + ": it is a folder or a device");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new UserException("cannot write " + file + ": " + folder + " is not a writable folder");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new UserException("cannot write " + file + ": it is read-only");
    }
  }

  /** Follows links, and takes {@code missing/../x} for {@code x}. */
  private static boolean isSame(Path file, Path other) throws IOException {
    for (Path spelling : List.of(file, file.toAbsolutePath().normalize())) {
      if (Files.exists(spelling) && Files.exists(other) && Files.isSameFile(spelling, other)) {
        return true;
      }
    }
    return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
