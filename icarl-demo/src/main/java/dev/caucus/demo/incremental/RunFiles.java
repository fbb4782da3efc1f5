package dev.caucus.demo.incremental;

import com.google.gson.reflect.TypeToken;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where the run of one method with one seed keeps its files. */
public record RunFiles(Path out, String method, long seed) {
  /** Every run that was ever started in a folder, in the order of the known methods. */
  static List<RunFiles> allIn(Path out, List<String> methods) throws IOException {
    List<RunFiles> runs = new ArrayList<>();
    for (String method : methods) {
      try (Stream<Path> children = Files.list(out)) {
        children
            .map(child -> child.getFileName().toString())
            .filter(name -> name.matches(method + "-(0|[1-9][0-9]{0,9})"))
            .map(name -> Long.valueOf(name.substring(method.length() + 1)))
            .sorted()
            .forEach(seed -> runs.add(new RunFiles(out, method, seed)));
      }
    }
    return runs;
  }

  public String name() {
    return method + "-" + seed;
  }

  public Path folder() {
    return out.resolve(name());
  }

  public Path memory() {
    return folder().resolve("memory");
  }

  public Path result(int step) {
    return folder().resolve("step-" + step + ".json");
  }

  /** The results of the finished steps, in order. */
  public List<StepResult> results() throws IOException {
    List<StepResult> results = new ArrayList<>();
    for (int step = 1; Files.exists(result(step)); step++) {
      int expected = step;
      Path file = result(step);
      results.add(
          RunFolder.readJson(file, StepResult.JSON, TypeToken.get(StepResult.class))
              .filter(result -> result.step() == expected && result.confusion() != null)
              .orElseThrow(() -> unusable(file + " is damaged")));
    }
    return results;
  }

  /** The error for files that a run cannot go on from. */
  public UserException unusable(String problem) {
    return new UserException(problem + "; delete " + folder() + " to start that run again");
  }

  public MemoryView<byte[]> readMemory() {
    return ExemplarMemory.builder(Codec.bytes()).openReadOnly(memory());
  }
}
