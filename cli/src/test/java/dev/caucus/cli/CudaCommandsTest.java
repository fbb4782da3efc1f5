package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PyTorch starts once in a JVM, so other settings take another process. */
class CudaCommandsTest {
  @TempDir Path folder;

  @Test
  void aMistypedPathStopsTraining() throws IOException, InterruptedException {
    Path typo = folder.resolve("libtroch");
    Path out = folder.resolve("out");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("icarl", "--steps=1", "--epochs=1", "--backend=scalar", "--out=" + out));
    Path log = folder.resolve("log");
    ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
    java.environment().put("PYTORCH_LIBRARY_PATH", typo.toString());

    int status = java.redirectOutput(log.toFile()).start().waitFor();

    assertThat(Files.readString(log)).hasLineCount(1).contains("PYTORCH_LIBRARY_PATH is " + typo);
    assertThat(status).isEqualTo(2);
    assertThat(out).doesNotExist();
  }

  @Test
  void doctorSaysWhetherCudaIsOnAndWhyNot() {
    assertThat(Run.caucus("doctor").out()).containsPattern("(?m)^cuda +(on|off: .*PYTORCH_FLAVOR)");
  }
}
