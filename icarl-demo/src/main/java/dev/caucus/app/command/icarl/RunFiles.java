package dev.caucus.app.command.icarl;

import dev.caucus.core.SelectionMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the run of one method with one seed keeps its files. */
record RunFiles(Path out, SelectionMethod method, long seed) {
  private static final Pattern NAME = Pattern.compile("([a-z0-9]+)-(0|[1-9][0-9]{0,9})");

  /** Every run that was ever started in a folder. */
  static List<RunFiles> allIn(Path out) throws IOException {
    List<RunFiles> runs = new ArrayList<>();
    try (Stream<Path> children = Files.list(out)) {
      for (Path child : children.toList()) {
        Matcher name = NAME.matcher(child.getFileName().toString());
        if (name.matches()) {
          SelectionMethod.find(name.group(1))
              .ifPresent(
                  known -> runs.add(new RunFiles(out, known, Long.parseLong(name.group(2)))));
        }
      }
    }
    runs.sort(Comparator.comparing(RunFiles::method).thenComparing(RunFiles::seed));
    return runs;
  }

  String name() {
    return method + "-" + seed;
  }

  Path folder() {
    return out.resolve(name());
  }

  Path memory() {
    return folder().resolve("memory");
  }

  /** The first step trains with an empty memory, so all the methods of a seed share it. */
  Path checkpoint(int step) {
    return step == 1
        ? out.resolve("seed-" + seed + "-step-1.checkpoint")
        : folder().resolve("step-" + step + ".checkpoint");
  }

  Path result(int step) {
    return folder().resolve("step-" + step + ".json");
  }

  /** The results of the finished steps, in order. */
  List<StepResult> results() throws IOException {
    List<StepResult> results = new ArrayList<>();
    for (int step = 1; Files.exists(result(step)); step++) {
      results.add(StepResult.read(this, step));
    }
    return results;
  }

  String remedy() {
    return "delete " + folder() + " to start that run again";
  }
}
