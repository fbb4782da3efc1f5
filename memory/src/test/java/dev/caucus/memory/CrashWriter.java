package dev.caucus.memory;

import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Selectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The process that {@link CrashTest} kills. Each commit follows from its number, so the test can
 * replay them on the heap. It announces each phase, and acknowledges each commit.
 */
final class CrashWriter {
  static final List<String> PHASES = List.of("add", "grow", "trim", "rebuild", "replace", "remove");

  private CrashWriter() {}

  public static void main(String[] args) throws IOException {
    // Chronicle takes a second to load, and kills during that would test nothing.
    try (var warmUp = builder().capacity(40).open(Path.of(args[1]))) {
      step(warmUp);
    }
    if (System.in.read() < 0) {
      return;
    }
    System.out.println("recover");
    try (var memory = builder().open(Path.of(args[0]))) {
      System.out.println(memory.commitNumber());
      // Printing fails once the test has gone.
      while (!System.out.checkError()) {
        System.out.println(phaseOf(memory));
        System.out.println(step(memory).number());
      }
    }
  }

  static MemoryBuilder<float[]> builder() {
    return Toy.builder()
        .manifestBytes(600)
        .backend(DistanceBackend.scalar())
        .balanceArrivals(true)
        .segmentBytes(60_000);
  }

  static Commit step(ExemplarMemory<float[]> memory) {
    int step = (int) memory.commitNumber();
    Change<float[]> change = memory.change().metadata(Map.of("step", "" + step));
    switch (phaseOf(memory)) {
      case "add" -> change.add(Toy.padded(step, 30, 200, step % 7, 10 + step % 3));
      case "grow" -> change.capacity(90).add(Toy.padded(step, 40, 800, 20 + step % 4));
      case "trim" -> change.capacity(60);
      case "rebuild" -> change.capacity(40).rebuild(Selectors.sejr());
      case "replace" -> {
        ExemplarBatch<float[]> drawn = memory.sampler().draw(1 + step % 20, new Random(step));
        for (int row = 0; row < drawn.size(); row++) {
          change.replace(drawn.ids()[row], Arrays.copyOf(drawn.get(row).value(), 100 + step % 9));
        }
      }
      default -> {
        int[] labels = memory.classes();
        change.removeClass(labels[step % labels.length]).remove(labels[0], 0);
      }
    }
    return change.commit(Toy.EMBEDDER);
  }

  private static String phaseOf(MemoryView<?> memory) {
    return PHASES.get((int) (memory.commitNumber() % PHASES.size()));
  }
}
