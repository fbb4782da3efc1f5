package dev.caucus.data;

import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;

/**
 * A file that has been read, and from which rows can be copied while it stays as it was.
 *
 * @param stamp the size and time of each part, when it was read
 */
record SourceFile(InputFile input, FileFormat format, SubsetWriter writer, String stamp) {
  /** Formats that are never written. A file of such a name would mislead. */
  private static final Set<String> UNWRITTEN_EXTENSIONS =
      Set.of("xls", "zip", "bz2", "xz", "zst", "h5", "pkl");

  SourceFile(InputFile input, FileFormat format, SubsetWriter writer) throws IOException {
    this(input, format, writer, stampOf(input));
  }

  Path path() {
    return input.path();
  }

  void copyRows(int[] rows, Path target, Consumer<String> leftOut) throws IOException {
    requireUnchanged();
    writer.write(rows, target, leftOut);
  }

  void requireUnchanged() throws IOException {
    if (!stampOf(input).equals(stamp)) {
      throw UserException.of("%s has changed since it was read; run the command again", path());
    }
  }

  /** Refuses a name for a copy that promises another format than the one that is written. */
  void checkCopyName(Path target, FileFormat written, String alternative) {
    if (written == FileFormat.PICTURES) {
      if (FileFormat.named(target) != null) {
        throw UserException.of(
            "cannot write %s: pictures are copied, not converted; name a folder%s",
            target, alternative);
      }
      Uncheck.run(() -> writer.check(target));
      return;
    }
    Path folder = target.toAbsolutePath().resolveSibling(".");
    if (input.isFolder()
        && Files.isDirectory(folder)
        && Uncheck.get(() -> Files.isSameFile(folder, path()))) {
      throw UserException.of(
          "cannot write %s: it would become a shard of the data; name another folder", target);
    }
    String extension = InputFile.extensionOf(target);
    String own = InputFile.extensionOf(input.parts().get(0));
    FileFormat named = FileFormat.named(target);
    // A .csv is not a .tsv, though one reader serves both.
    boolean otherSeparator = named == FileFormat.DELIMITED && FileFormat.named(path()) == named;
    boolean misleading =
        named == null
            ? UNWRITTEN_EXTENSIONS.contains(extension)
            : named != written || otherSeparator;
    boolean text = written.kind == FileFormat.Kind.TEXT;
    boolean fits =
        text
            ? extension.equals(own) || !misleading
            : named == written && !InputFile.isNamedGzip(target);
    if (!fits) {
      throw UserException.of(
          "cannot write %s: rows are copied, not converted; end the name in .%s%s",
          target, text && !own.isEmpty() ? own : written.extensions.get(0), alternative);
    }
  }

  private static String stampOf(InputFile input) throws IOException {
    StringBuilder stamp = new StringBuilder();
    for (Path part : input.parts()) {
      stamp.append(
          Files.isRegularFile(part)
              ? Files.size(part) + " " + Files.getLastModifiedTime(part)
              : "");
    }
    return stamp.toString();
  }
}
