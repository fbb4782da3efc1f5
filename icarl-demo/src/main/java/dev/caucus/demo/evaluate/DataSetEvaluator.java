package dev.caucus.demo.evaluate;

import static java.util.Comparator.comparingDouble;

import dev.caucus.core.Election;
import dev.caucus.core.ProgressListener;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import dev.caucus.report.Figure;
import dev.caucus.report.PcaPlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;

/** Scores the settings on one data set, and draws it before and after a reduction. */
public record DataSetEvaluator(CrossValidation validation, List<MethodSetting> settings) {
  private static final double LEAST_REDUCTION_PLOTTED = 0.5;

  public DataSetResult run(Path file, LabelledRows table, ProgressListener progress)
      throws IOException {
    RawRows data = new RawRows(table.features(), table.labels(), table.encoding());
    int rows = table.labels().length;
    if (rows < validation.folds()) {
      throw new UserException(
          "%s: %s rows are too few for %s folds; lower --folds"
              .formatted(file, rows, validation.folds()));
    }
    Map<MethodSetting, FoldScores> scores = validation.run(data, settings, progress);
    return new DataSetResult(
        nameOf(file),
        rows,
        table.features()[0].length,
        table.classNames().size(),
        table.labelSource(),
        describe(file),
        scores,
        settingToPlot(scores).map(setting -> picture(data, table, setting)));
  }

  /** A data set's name is its file's stem. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "");
  }

  private static Optional<MethodSetting> settingToPlot(Map<MethodSetting, FoldScores> scores) {
    var reducing = scores.entrySet().stream().filter(each -> each.getKey().reduces()).toList();
    return reducing.stream()
        .filter(each -> each.getValue().value(Metric.REDUCTION) >= LEAST_REDUCTION_PLOTTED)
        .max(comparingDouble(each -> each.getValue().value(Metric.KNN)))
        .or(
            () ->
                reducing.stream()
                    .max(comparingDouble(each -> each.getValue().value(Metric.REDUCTION))))
        .map(Map.Entry::getKey);
  }

  private Figure picture(RawRows data, LabelledRows table, MethodSetting setting) {
    Election election = validation.electionOfAll(data);
    return new PcaPlot(
            LinearSvm.features(election.points()), table.labels(), table.classNames()::get)
        .beforeAndAfter(setting.select(election), setting.name());
  }

  /** The path and, unless it is a pipe that can be read only once, a checksum. */
  private static String describe(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? file + ", SHA-256 " + new DigestUtils("SHA-256").digestAsHex(file).substring(0, 16) + "…"
        : file.toString();
  }
}
