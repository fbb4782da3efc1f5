package dev.caucus.cli.select;

import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.Table;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that {@code select} writes. All are checked before the election starts. */
final class OutputOptions {
  /** Formats that are never written. A file of such a name would mislead. */
  private static final Set<String> FOREIGN_EXTENSIONS =
      Set.of("xls", "json", "zip", "bz2", "xz", "zst", "h5", "pkl");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the kept rows in DATA's format, gzipped if FILE ends in .gz. A .npy gets their"
              + " numbers instead; for the arrays themselves, name a .npz.")
  private @Nullable Path rowFile;

  @Option(
      names = "--out-labels",
      paramLabel = "FILE",
      description = "Write the kept rows' part of the --labels file.")
  private @Nullable Path labelFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "A .png or .html of the data before and after, by PCA.")
  private @Nullable Path plotFile;

  /** Refuses what is wrong whatever the data. */
  void check(Path data, @Nullable Path labels) throws IOException {
    if (labelFile != null && labels == null) {
      throw new UserException("--out-labels needs --labels; --out keeps a column of labels");
    }
    List<Path> inputs = Stream.of(data, labels).filter(Objects::nonNull).toList();
    List<Path> earlier = new ArrayList<>();
    for (Path file : Stream.of(rowFile, labelFile, plotFile).filter(Objects::nonNull).toList()) {
      requireWritable(file);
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
      earlier.add(file);
    }
    if (plotFile != null) {
      PlotFile.check(plotFile);
    }
  }

  /** Refuses a name that belongs to another format than the file would have. */
  void check(Table table) {
    if (rowFile != null) {
      SourceFile origin = table.origin();
      TableFormat format = origin.format() == TableFormat.NPY ? TableFormat.NPZ : origin.format();
      requireName(
          rowFile,
          wantsNumbers(rowFile) ? TableFormat.NPY : format,
          origin,
          ", or .npy for row numbers");
    }
    SourceFile labels = table.labelOrigin();
    if (labelFile != null && labels != null) {
      requireName(labelFile, labels.format(), labels, "");
    }
  }

  void write(Table table, int[] kept, String method, CommandSpec command) throws IOException {
    int[] rows = table.numbersInFile(kept);
    PrintWriter err = command.commandLine().getErr();
    SourceFile labels = table.labelOrigin();
    if (rowFile != null && wantsNumbers(rowFile)) {
      AtomicFiles.write(rowFile, out -> NpyWriter.writeInts(out, rows));
      err.println("wrote the row numbers to " + rowFile);
    } else if (rowFile != null) {
      boolean packed = table.origin().format() == TableFormat.NPY;
      SourceFile packedLabels =
          packed && labels != null && labels.format() == TableFormat.NPY ? labels : null;
      if (packed) {
        AtomicFiles.write(rowFile, out -> pack(table.origin(), packedLabels, rows, out));
      } else {
        copy(table.origin(), rows, rowFile, err);
      }
      boolean unlabelled = labels != null && packedLabels == null && labelFile == null;
      err.println(
          "wrote the rows to "
              + rowFile
              + (unlabelled ? "; --out-labels would write their labels" : ""));
    }
    if (labelFile != null && labels != null) {
      copy(labels, rows, labelFile, err);
      err.println("wrote the labels to " + labelFile);
    }
    if (plotFile != null) {
      PlotFile.write(plotFile, table, kept, method, command);
      err.println("wrote the plot to " + plotFile);
    }
  }

  private static void pack(
      SourceFile features, @Nullable SourceFile labels, int[] rows, OutputStream out)
      throws IOException {
    try (NpzWriter archive = new NpzWriter(out)) {
      features.copyRows(rows, archive.next("features"));
      if (labels != null) {
        labels.copyRows(rows, archive.next("labels"));
      }
    }
  }

  private static void copy(SourceFile origin, int[] rows, Path file, PrintWriter err)
      throws IOException {
    AtomicFiles.write(
        file,
        plain -> {
          try (OutputStream out = isGzip(file) ? new GZIPOutputStream(plain) : plain) {
            origin
                .copyRows(rows, out)
                .forEach(why -> err.println("warning: left out of " + file + ": " + why));
          }
        });
  }

  private static void requireName(
      Path file, TableFormat format, SourceFile origin, String alternative) {
    String extension = TableFormat.extensionOf(file);
    String source = TableFormat.extensionOf(origin.file());
    TableFormat named = TableFormat.named(file).orElse(null);
    // A .csv is not a .tsv, though one reader serves both.
    boolean otherSeparator =
        named == TableFormat.DELIMITED && TableFormat.named(origin.file()).orElse(null) == named;
    boolean misleading =
        named == null ? FOREIGN_EXTENSIONS.contains(extension) : named != format || otherSeparator;
    boolean fits =
        format.isText()
            ? extension.equals(source) || !misleading
            : named == format && !isGzip(file);
    if (!fits) {
      String expected = format.isText() && !source.isEmpty() ? "." + source : format.extension();
      throw new UserException(
          "cannot write %s: rows are copied, not converted; end the name in %s%s"
              .formatted(file, expected, alternative));
    }
  }

  private static void requireWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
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

  private static boolean wantsNumbers(Path file) {
    return TableFormat.named(file).orElse(null) == TableFormat.NPY;
  }

  private static boolean isGzip(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }
}
