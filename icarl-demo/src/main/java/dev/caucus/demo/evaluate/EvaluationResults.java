package dev.caucus.demo.evaluate;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.demo.stats.ParetoDominance;
import dev.caucus.demo.stats.Ranks;
import dev.caucus.report.ResultsCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The scores of a run, on at least one data set.
 *
 * @param compared the settings that are ranked and tested against each other
 * @param swept the settings that are drawn as curves; some may be compared too
 */
public record EvaluationResults(
    List<MethodSetting> compared, List<MethodSetting> swept, List<DataSetResult> dataSets) {

  /** The mean over the data sets, each of which counts alike. */
  double average(MethodSetting setting, Metric metric) {
    return FoldScores.round(
        dataSets.stream().mapToDouble(each -> each.value(setting, metric)).average().orElseThrow());
  }

  double[] averages(List<MethodSetting> settings, Metric metric) {
    return settings.stream().mapToDouble(setting -> average(setting, metric)).toArray();
  }

  /** Ranks the compared settings. */
  Ranks ranks(Metric metric) {
    return new Ranks(
        dataSets.stream()
            .map(each -> compared.stream().mapToDouble(s -> each.value(s, metric)).toArray())
            .toArray(double[][]::new));
  }

  /** Pareto dominance among the compared settings, by their averages. */
  ParetoDominance dominance(Metric accuracy) {
    return ParetoDominance.ofValues(
        averages(compared, accuracy), averages(compared, Metric.REDUCTION));
  }

  /** The compared settings that no other beats. */
  List<MethodSetting> front(Metric accuracy) {
    ParetoDominance dominance = dominance(accuracy);
    return IntStream.range(0, compared.size())
        .filter(b -> IntStream.range(0, compared.size()).noneMatch(a -> dominance.beats(a, b)))
        .mapToObj(compared::get)
        .toList();
  }

  public static List<MethodSetting> union(List<MethodSetting> compared, List<MethodSetting> swept) {
    return Stream.concat(compared.stream(), swept.stream()).distinct().toList();
  }

  public void writeCsv(Path file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (DataSetResult dataSet : dataSets) {
      for (MethodSetting setting : union(compared, swept)) {
        List<String> row = new ArrayList<>(List.of(dataSet.name(), setting.name()));
        Stream.of(Metric.values()).forEach(m -> row.add(fixed(dataSet.value(setting, m), 4)));
        rows.add(row);
      }
    }
    ResultsCsv.write(file, "dataset,method,svm,knn,reduction", rows);
  }

  public void printAverages(PrintWriter out) {
    out.printf("%-14s %6s %6s %9s%n", "method", "svm", "knn", "reduction");
    for (MethodSetting setting : union(compared, swept)) {
      out.printf(
          Locale.ROOT,
          "%-14s %6.3f %6.3f %9.3f%n",
          setting.name(),
          average(setting, Metric.SVM),
          average(setting, Metric.KNN),
          average(setting, Metric.REDUCTION));
    }
  }
}
