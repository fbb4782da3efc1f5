package dev.caucus.cli;

import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.OutputFiles;
import dev.caucus.cli.options.ThreadOption;
import dev.caucus.data.FeatureFile;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the features of pictures or texts. */
@Command(
    name = "embed",
    description = "Turns pictures or texts into features, with a pretrained model.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  caucus embed photos/ --out photos.npz",
      "  caucus embed tickets.csv --embed subject,body --out tickets.npz"
    })
final class EmbedCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The .npz to write. It gets the features, any labels, and the paths of a folder's"
              + " pictures.")
  private Path out;

  @Mixin private DataOptions data;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".npz")) {
      throw new UserException("cannot write " + out + ": end the name in .npz");
    }
    OutputFiles.check(data, null, out);
    PrintWriter err = spec.commandLine().getErr();
    LabelledRows rows = data.withFeatures(data.readToEmbed(), threads.count(), err);
    FeatureFile.write(out, rows);
    err.printf(
        Locale.ROOT,
        "wrote %,d x %,d features to %s%n",
        rows.features().length,
        rows.features()[0].length,
        out);
    return 0;
  }
}
