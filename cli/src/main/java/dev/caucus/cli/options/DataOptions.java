package dev.caucus.cli.options;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.ReadOptions.EmbeddedColumns.When;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Any data set, and the options that say how to get its features, as a picocli mixin. */
public final class DataOptions {
  @Parameters(
      paramLabel = "DATA",
      description =
          "A folder of pictures, with a subfolder for each class; a table of numbers or"
              + " text in CSV, TSV, ARFF, KEEL, LIBSVM, JSON Lines, Parquet or Excel (xlsx); or"
              + " .npy, .npz or safetensors.")
  private Path data;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description =
          "The labels, if DATA has none: a .npy vector, a text file with one label on each"
              + " line, or a table.")
  private @Nullable Path labels;

  @Option(
      names = "--embed",
      paramLabel = "C",
      split = ",",
      description =
          "The columns of text, or the column of pictures, to take the features from. Default: the only one, if the table has no other features.")
  private List<String> embedded = new ArrayList<>();

  @Mixin private EncoderFlags encoder;
  @Mixin private TableOptions table;

  public Path path() {
    return data;
  }

  public @Nullable Path labelFile() {
    return labels;
  }

  public Rescaling rescaling() {
    return table.rescaling();
  }

  /**
   * Reads the data. It is quick, so check the outputs next, and call {@link #withFeatures} after
   * that.
   */
  public LabelledRows read() throws IOException {
    return table.read(data, labels, new ReadOptions.EmbeddedColumns(embedded, When.IF_NEEDED));
  }

  /** Reads texts or pictures, which need no labels. */
  public LabelledRows readToEmbed() throws IOException {
    return table.read(data, labels, new ReadOptions.EmbeddedColumns(embedded, When.ALWAYS));
  }

  /**
   * Tells what was read, and makes its features fit for distances. Texts and pictures are embedded
   * here.
   */
  public LabelledRows withFeatures(LabelledRows rows, int threads, PrintWriter err)
      throws IOException {
    err.println(describe(rows));
    rows.notes().forEach(SettingFlags.wordingFor(err::println));
    err.flush();
    LabelledRows ready = rows;
    if (rows.contents() == null) {
      encoder.requireUnused(data);
    } else {
      try (TerminalProgress progress = new TerminalProgress()) {
        ready = rows.withFeatures(encoder.embed(rows.contents(), threads, progress.logTo(err)));
      }
      if (ready.classNames().size() < Math.min(2, rows.classNames().size())) {
        throw new UserException(
            data + " has usable pictures of only one class, and two are needed");
      }
    }
    ready.encodeFeatures(rescaling());
    return ready;
  }

  private String describe(LabelledRows rows) {
    int size = rows.labels().length;
    String contents =
        rows.contents() == null
            ? SummaryText.count(size, "row")
                + ", "
                + SummaryText.count(rows.features()[0].length, "feature")
            : SummaryText.count(
                size, rows.contents() instanceof Contents.TextRows ? "text" : "picture");
    int classes = rows.classNames().size();
    return "%s: %s%s, %s"
        .formatted(
            data,
            contents,
            rescaling() == Rescaling.NONE ? "" : " rescaled by " + rescaling(),
            classes == 0
                ? "no labels"
                : String.format(
                    Locale.ROOT,
                    "%,d class%s; labels from %s",
                    classes,
                    classes == 1 ? "" : "es",
                    rows.labelSource()));
  }
}
