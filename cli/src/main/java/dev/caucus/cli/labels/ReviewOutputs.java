package dev.caucus.cli.labels;

import dev.caucus.cli.options.DataOptions;
import dev.caucus.cli.options.OutputFiles;
import dev.caucus.core.LabelReview;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import dev.caucus.report.LabelReport;
import dev.caucus.report.Provenance;
import dev.caucus.report.ResultsCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that {@code labels} writes. All are checked before the review starts. */
final class ReviewOutputs {
  /** Rounded down, so that no suspect seems to reach 0.5. */
  private static final MathContext SUPPORT_DIGITS = new MathContext(6, RoundingMode.DOWN);

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Write an HTML page that shows each suspect beside its neighbours.")
  private @Nullable Path report;

  @Option(
      names = "--out",
      paramLabel = "F.csv",
      description =
          "Write each row's label, suggested label and support, and whether it is a"
              + " suspect. Support is a score from 0 to 1, and is low if the label looks wrong.")
  private @Nullable Path table;

  @Option(
      names = "--clean",
      paramLabel = "FILE",
      description =
          "Write DATA without its suspects, in its format, or to a new folder for pictures. No label is changed.")
  private @Nullable Path clean;

  @Option(
      names = "--clean-labels",
      paramLabel = "FILE",
      description = "Write the --labels file without the suspects.")
  private @Nullable Path cleanLabels;

  /** Refuses what is wrong whatever the data. */
  void check(DataOptions data) throws IOException {
    if (cleanLabels != null && data.labelFile() == null) {
      throw new UserException(
          "--clean-labels needs --labels; if the labels are a column of the data,"
              + " --clean writes them too");
    }
    requireEnding(report, ".html", "--report writes a page");
    requireEnding(table, ".csv", "--out writes a table of verdicts, and --clean the data itself");
    OutputFiles.check(data, clean, cleanLabels, table, report);
  }

  private static void requireEnding(@Nullable Path file, String ending, String why) {
    if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
      throw new UserException(file + " must end in " + ending + ": " + why);
    }
  }

  /** Refuses a name that belongs to another format than the file would have. */
  void check(LabelledRows data) {
    if (clean != null) {
      data.checkSubsetName(clean);
    }
    if (cleanLabels != null) {
      data.checkLabelsName(cleanLabels);
    }
  }

  /** The clean copy goes first, as its folder must still be empty and may be that of the others. */
  void write(LabelReview review, LabelledRows data, CommandSpec command) throws IOException {
    PrintWriter err = command.commandLine().getErr();
    int rows = data.labels().length;
    int[] kept = IntStream.range(0, rows).filter(row -> !review.isSuspect(row)).toArray();
    if (clean != null) {
      data.writeSubset(kept, clean, OutputFiles.omissionsOf(clean, err));
      err.printf(
          "wrote %s%s to %s%s%n",
          LabelledRows.takesRowNumbers(clean) ? "the numbers of " : "",
          SummaryText.count(kept.length, data.isPictureFolder() ? "picture" : "row"),
          clean,
          data.subsetHasLabels() || cleanLabels != null
              ? ""
              : "; --clean-labels would write their labels");
    }
    if (cleanLabels != null) {
      data.writeLabels(kept, cleanLabels, OutputFiles.omissionsOf(cleanLabels, err));
      err.println("wrote the labels to " + cleanLabels);
    }
    if (table != null) {
      ResultsCsv.write(
          table,
          "row,label,suggested,support,suspect" + (data.isPictureFolder() ? ",path" : ""),
          IntStream.range(0, rows).mapToObj(row -> verdict(review, data, row)).toList());
      err.println("wrote the verdicts to " + table);
    }
    if (report != null) {
      Provenance provenance =
          Provenance.of(command.root().commandLine().getParseResult().originalArgs())
              .with("Labels", data.labelSource());
      new LabelReport(review, data).page(provenance).writeTo(report);
      err.println("wrote the report to " + report);
    }
  }

  private static List<Object> verdict(LabelReview review, LabelledRows data, int row) {
    List<Object> fields =
        new ArrayList<>(
            List.of(
                data.numberInFile().applyAsInt(row),
                data.classNames().get(data.labels()[row]),
                data.classNames().get(review.suggested(row)),
                new BigDecimal(review.support(row), SUPPORT_DIGITS),
                review.isSuspect(row)));
    if (data.isPictureFolder()) {
      fields.add(data.nameOf(row));
    }
    return fields;
  }
}
