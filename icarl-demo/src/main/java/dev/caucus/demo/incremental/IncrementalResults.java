package dev.caucus.demo.incremental;

import static dev.caucus.report.TableCell.fixed;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.caucus.demo.stats.MeanAndDeviation;
import dev.caucus.report.ResultsCsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The finished steps of all the runs in a folder, whichever command started them. */
public record IncrementalResults(List<RunResults> runs) {
  /** A run that has finished at least one step. */
  public record RunResults(RunFiles files, List<StepResult> steps) {
    public StepResult last() {
      return steps.get(steps.size() - 1);
    }
  }

  /** The seeds of one method that have come equally far, and so can be averaged. */
  record SeedGroup(String method, List<RunResults> runs) {
    int steps() {
      return runs.get(0).steps().size();
    }

    double meanAt(int step, ToDoubleFunction<StepResult> measure) {
      return MeanAndDeviation.of(runs, run -> measure.applyAsDouble(run.steps().get(step - 1)))
          .mean();
    }

    double finalMean(ToDoubleFunction<StepResult> measure) {
      return meanAt(steps(), measure);
    }

    /** Each seed's average over the steps that had test images, the first included. */
    MeanAndDeviation averages(ToDoubleFunction<StepResult> measure) {
      return MeanAndDeviation.of(
          runs,
          run ->
              run.steps().stream()
                  .filter(step -> !Double.isNaN(step.head()))
                  .mapToDouble(measure)
                  .average()
                  .orElse(Double.NaN));
    }
  }

  public static IncrementalResults in(Path out, List<String> methods) throws IOException {
    List<RunResults> runs = new ArrayList<>();
    for (RunFiles files : RunFiles.allIn(out, methods)) {
      List<StepResult> steps = files.results();
      if (!steps.isEmpty()) {
        runs.add(new RunResults(files, steps));
      }
    }
    return new IncrementalResults(runs);
  }

  List<SeedGroup> groups() {
    return runs.stream()
        .collect(
            groupingBy(
                run -> run.files().method() + " " + run.steps().size(),
                LinkedHashMap::new,
                toList()))
        .values()
        .stream()
        .map(seeds -> new SeedGroup(seeds.get(0).files().method(), seeds))
        .toList();
  }

  public void writeTables(Path out) throws IOException {
    List<List<?>> results = new ArrayList<>();
    List<List<?>> means = new ArrayList<>();
    for (RunResults run : runs) {
      String method = run.files().method();
      long seed = run.files().seed();
      for (StepResult step : run.steps()) {
        String nme = field(step.nme());
        results.add(
            List.of(
                method,
                seed,
                step.step(),
                step.classes(),
                step.exemplars(),
                nme,
                field(step.head()),
                field(step.seconds()),
                field(step.purity())));
        means.add(
            List.of(
                method, seed, step.step(), nme, field(step.plainNme()), field(step.represented())));
      }
    }
    ResultsCsv.write(
        out.resolve("results.csv"),
        "method,seed,step,classes,exemplars,nme,head,seconds,purity",
        results);
    ResultsCsv.write(out.resolve("means.csv"), "method,seed,step,nme,nme_plain,represented", means);
  }

  /** A share in a results file. */
  public static String field(double value) {
    return Double.isNaN(value) ? "" : fixed(value, 2);
  }

  /** Prints each method's accuracies: the average over the steps, and the last step's. */
  public void print(PrintWriter out, boolean withPurity) {
    String row = "%-9s %5s %5s %12s %10s %14s %13s %11s" + (withPurity ? " %13s%n" : "%n");
    String header =
        "method seeds steps average_nme final_nme average_plain average_head final_head final_purity";
    out.printf(row, (Object[]) header.split(" ", -1));
    for (SeedGroup group : groups()) {
      out.printf(
          Locale.ROOT,
          row,
          group.method(),
          group.runs().size(),
          group.steps(),
          column(group.averages(StepResult::nme).mean()),
          column(group.finalMean(StepResult::nme)),
          column(group.averages(StepResult::plainNme).mean()),
          column(group.averages(StepResult::head).mean()),
          column(group.finalMean(StepResult::head)),
          column(group.finalMean(StepResult::purity)));
    }
  }

  private static String column(double value) {
    return Double.isNaN(value) ? "-" : field(value);
  }
}
