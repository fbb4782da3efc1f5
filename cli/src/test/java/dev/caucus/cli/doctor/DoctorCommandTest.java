package dev.caucus.cli.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DoctorCommandTest {
  @Test
  void theStoreIsTriedOut() {
    assertThat(Run.caucus("doctor").out())
        .containsPattern("store +a memory on disk opens, commits");
  }

  @Test
  void aStoreThatCannotRunIsReportedWithTheRemedy() throws IOException, InterruptedException {
    String withoutWire =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains("chronicle-wire"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = Run.inNewJvm(withoutWire, List.of("doctor"));

    Process doctor = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(new String(doctor.getInputStream().readAllBytes(), UTF_8))
        .containsPattern("store +unavailable: .*all its dependencies on the class path");
    assertThat(doctor.waitFor()).isZero();
  }
}
