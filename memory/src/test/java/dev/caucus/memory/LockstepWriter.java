package dev.caucus.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.core.DistanceBackend;
import dev.caucus.memory.internal.disk.FileOps;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The process that {@link TwoWritersTest} steers. Given a folder, it opens it, commits twice and
 * closes it. It waits for a line before each file operation and between the calls.
 */
final class LockstepWriter {
  private static final BufferedReader IN =
      new BufferedReader(new InputStreamReader(System.in, UTF_8));

  private LockstepWriter() {}

  public static void main(String[] args) throws IOException {
    int firstLabel = Integer.parseInt(args[0]);
    FileOps ops =
        new SteppedFileOps(
            step -> {
              pause();
              if (!step.isSync()) {
                step.run();
              }
            });
    for (String folder; (folder = IN.readLine()) != null; ) {
      var builder = Toy.builder().backend(DistanceBackend.scalar()).manifestBytes(200).fileOps(ops);
      try (var memory = builder.open(Path.of(folder))) {
        for (int label = firstLabel; label < firstLabel + 2; label++) {
          pause();
          memory.add(Toy.task(label, 3, label), Toy.EMBEDDER);
          System.out.println("acknowledged " + label);
        }
      } catch (StorageException refused) {
        System.out.println("refused " + refused.reason() + ": " + refused.getMessage());
      } catch (RuntimeException bug) {
        System.out.println(bug + " at " + Arrays.toString(bug.getStackTrace()));
      }
      System.out.println("done");
    }
  }

  private static void pause() throws IOException {
    System.out.println("paused");
    if (IN.readLine() == null) {
      System.exit(1);
    }
  }
}
