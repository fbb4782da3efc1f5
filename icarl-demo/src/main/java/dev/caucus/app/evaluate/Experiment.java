package dev.caucus.app.evaluate;

import static java.util.Comparator.comparingDouble;

import dev.caucus.app.cli.Meter;
import dev.caucus.app.cli.UserException;
import dev.caucus.app.report.Figure;
import dev.caucus.app.report.PcaPlot;
import dev.caucus.app.table.Table;
import dev.caucus.app.table.Text;
import dev.caucus.core.Election;
import dev.caucus.core.Points;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Everything that is done with one data set: its scores, its picture and its description. */
record Experiment(CrossValidation validation, List<Setting> settings) {
  private static final double MARKED_REDUCTION = 0.5;

  Outcome run(Path file, Table table) throws IOException {
    Points data = Points.of(table.features(), table.labels());
    if (data.size() < validation.folds()) {
      throw new UserException(
          "%s: %s rows are too few for %s folds; lower --folds"
              .formatted(file, data.size(), validation.folds()));
    }
    String name = nameOf(file);
    Outcome.Facts facts =
        new Outcome.Facts(
            name,
            data.size(),
            data.dimension(),
            data.classes().length,
            table.labelSource(),
            describe(file));
    Map<Setting, Score> scores;
    try (Meter meter = new Meter()) {
      scores =
          validation.run(
              data, settings, (stage, done, all) -> meter.update(Text.printable(name), done, all));
    }
    Optional<Setting> shown = worthShowing(new Outcome(facts, scores, Optional.empty()));
    return new Outcome(facts, scores, shown.map(setting -> picture(data, table, setting)));
  }

  /** A data set's name is its file's stem. */
  static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "");
  }

  private Optional<Setting> worthShowing(Outcome outcome) {
    List<Setting> reducing = settings.stream().filter(Setting::reduces).toList();
    return reducing.stream()
        .filter(setting -> outcome.value(setting, Metric.REDUCTION) >= MARKED_REDUCTION)
        .max(comparingDouble(setting -> outcome.value(setting, Metric.KNN)))
        .or(() -> reducing.stream().max(comparingDouble(s -> outcome.value(s, Metric.REDUCTION))));
  }

  private Figure picture(Points data, Table table, Setting setting) {
    Election election = validation.electionOfAll(data);
    return new PcaPlot(
            PointArrays.features(election.points()), table.labels(), table.classNames()::get)
        .beforeAndAfter(setting.select(election), setting.name());
  }

  /** The path and, unless it is a pipe that can be read only once, a checksum. */
  private static String describe(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return file.toString();
    }
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return file + ", SHA-256 " + HexFormat.of().formatHex(digest.digest(), 0, 8) + "…";
    } catch (NoSuchAlgorithmException required) {
      throw new IllegalStateException(required);
    }
  }
}
