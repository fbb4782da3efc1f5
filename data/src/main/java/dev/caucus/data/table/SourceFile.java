package dev.caucus.data.table;

import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file that rows came from. Rows are copied from the file itself, so they stay as written. */
public final class SourceFile {
  /** Writes some rows in the file's own format, and returns what it had to leave out. */
  @FunctionalInterface
  public interface Copier {
    List<String> copy(int[] rows, OutputStream out) throws IOException;
  }

  private final Path file;
  private final TableFormat format;
  private final Copier copier;
  private final String stamp;

  public SourceFile(Path file, TableFormat format, Copier copier) throws IOException {
    this.file = file;
    this.format = format;
    this.copier = copier;
    this.stamp = stampOf(file);
  }

  public Path file() {
    return file;
  }

  public TableFormat format() {
    return format;
  }

  /**
   * Writes the header and the given distinct rows, in that order.
   *
   * @return why parts of the file were left out, if any were
   */
  public List<String> copyRows(int[] rows, OutputStream out) throws IOException {
    if (!stampOf(file).equals(stamp)) {
      throw new UserException(file + " has changed since it was read; run the command again");
    }
    return copier.copy(rows, out);
  }

  private static String stampOf(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? Files.size(file) + " " + Files.getLastModifiedTime(file)
        : "";
  }
}
