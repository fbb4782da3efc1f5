package dev.caucus.demo.stream;

import dev.caucus.demo.incremental.IncrementalResults;
import dev.caucus.demo.incremental.IncrementalResults.RunResults;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.NoisyLabels;
import dev.caucus.demo.incremental.RunFiles;
import dev.caucus.memory.MemoryView;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.ResultsCsv;
import dev.caucus.report.TableCell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Each class's accuracy, purity and seats after a run's last step. */
record ClassResults(RunFiles run, List<ClassResult> classes) {

  /** Shares are in percent, and NaN without exemplars or test images. */
  record ClassResult(String name, long offered, int seats, double purity, double accuracy) {}

  static ClassResults of(RunResults run, IncrementalSettings settings) {
    NoisyLabels labels = settings.labels(run.files().seed());
    int[][] confusion = run.last().confusion();
    List<ClassResult> classes = new ArrayList<>();
    try (MemoryView<byte[]> memory = run.files().readMemory()) {
      Map<Integer, Long> offered = memory.samplesSeen();
      for (int index = 0; index < confusion.length; index++) {
        int label = settings.schedule().labelAt(index);
        List<byte[]> exemplars = memory.size(label) == 0 ? List.of() : memory.exemplars(label);
        long right = exemplars.size() - labels.countWrong(label, exemplars);
        classes.add(
            new ClassResult(
                settings.schedule().className(index),
                offered.getOrDefault(label, 0L),
                exemplars.size(),
                100.0 * right / exemplars.size(),
                100.0 * confusion[index][index] / IntStream.of(confusion[index]).sum()));
      }
    }
    return new ClassResults(run.files(), classes);
  }

  static void writeCsv(List<ClassResults> runs, Path file) throws IOException {
    List<List<?>> rows = new ArrayList<>();
    for (ClassResults each : runs) {
      for (ClassResult one : each.classes()) {
        rows.add(
            List.of(
                each.run().method(),
                each.run().seed(),
                one.name(),
                one.offered(),
                one.seats(),
                IncrementalResults.field(one.purity()),
                IncrementalResults.field(one.accuracy())));
      }
    }
    ResultsCsv.write(file, "method,seed,class,offered,seats,purity,accuracy", rows);
  }

  String summary() {
    IntSummaryStatistics seats = classes.stream().mapToInt(ClassResult::seats).summaryStatistics();
    long without = classes.stream().filter(one -> one.seats() == 0).count();
    return "%s: classes have %s exemplars%s"
        .formatted(
            run.name(),
            seats.getMin() + (seats.getMin() == seats.getMax() ? "" : " to " + seats.getMax()),
            without == 0 ? "" : ", and " + without + " have none");
  }

  HtmlTable table() {
    HtmlTable grid =
        new HtmlTable("Class", "Offered", "Exemplars", "Purity", "Accuracy")
            .caption(
                "Classes in order of arrival. Offered counts their images in the stream."
                    + " Accuracy is that of the nearest-mean classifier.");
    for (ClassResult one : classes) {
      grid.row(
          one.name(),
          TableCell.of(one.offered()),
          TableCell.of(one.seats()),
          TableCell.of(one.purity(), 1),
          TableCell.of(one.accuracy(), 1));
    }
    return grid;
  }
}
