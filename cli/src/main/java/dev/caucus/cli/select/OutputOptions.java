package dev.caucus.cli.select;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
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
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that {@code select} writes. All are checked before the election starts. */
final class OutputOptions {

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
  void check(LabelledRows data) {
    if (rowFile != null) {
      data.checkSubsetName(rowFile);
    }
    if (labelFile != null) {
      data.checkLabelsName(labelFile);
    }
  }

  void write(LabelledRows data, int[] kept, String method, CommandSpec command) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    if (rowFile != null) {
      data.writeSubset(kept, rowFile, omissionsOf(rowFile, err));
      String advice =
          data.subsetHasLabels() || labelFile != null
              ? ""
              : "; --out-labels would write their labels";
      err.println(
          LabelledRows.takesRowNumbers(rowFile)
              ? "wrote the row numbers to " + rowFile
              : "wrote the rows to " + rowFile + advice);
    }
    if (labelFile != null) {
      data.writeLabels(kept, labelFile, omissionsOf(labelFile, err));
      err.println("wrote the labels to " + labelFile);
    }
    if (plotFile != null) {
      PlotFile.write(plotFile, data, kept, method, command);
      err.println("wrote the plot to " + plotFile);
    }
  }

  private static Consumer<String> omissionsOf(Path file, PrintWriter err) {
    return why -> err.println("warning: left out of " + file + ": " + why);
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
}
