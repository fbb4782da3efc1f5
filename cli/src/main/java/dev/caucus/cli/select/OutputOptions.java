package dev.caucus.cli.select;

import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.OutputFiles;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that {@code select} writes. All are checked before the election starts. */
final class OutputOptions {

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the kept rows in DATA's format, or copy the kept pictures to a new folder."
              + " A .npy file gets the row numbers instead. For the kept rows of an array, name a"
              + " .npz file.")
  private @Nullable Path rowFile;

  @Option(
      names = "--out-labels",
      paramLabel = "FILE",
      description = "Write the kept rows' part of the --labels file.")
  private @Nullable Path labelFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description =
          "Write a .png or .html with a PCA plot of the data before and after. It also"
              + " shows the kept pictures or texts.")
  private @Nullable Path plotFile;

  /** Refuses what is wrong whatever the data. */
  void check(DataOptions data) throws IOException {
    if (labelFile != null && data.labelFile() == null) {
      throw new UserException(
          "--out-labels needs --labels; if the labels are a column of the data, --out"
              + " writes them too");
    }
    OutputFiles.check(data, rowFile, labelFile, plotFile);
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
      data.writeSubset(kept, rowFile, OutputFiles.omissionsOf(rowFile, err));
      String advice =
          data.subsetHasLabels() || labelFile != null
              ? ""
              : "; --out-labels would write their labels";
      err.println(
          LabelledRows.takesRowNumbers(rowFile)
              ? "wrote the row numbers to " + rowFile
              : (data.isPictureFolder() ? "copied the pictures to " : "wrote the rows to ")
                  + rowFile
                  + advice);
    }
    if (labelFile != null) {
      data.writeLabels(kept, labelFile, OutputFiles.omissionsOf(labelFile, err));
      err.println("wrote the labels to " + labelFile);
    }
    if (plotFile != null) {
      PlotFile.write(plotFile, data, kept, method, command);
      err.println("wrote the plot to " + plotFile);
    }
  }
}
