package dev.caucus.cli.options;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.caucus.cli.Run;
import dev.caucus.core.DistanceBackend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackendOptionTest {
  @TempDir Path folder;

  private Run select(String backend) throws IOException {
    Path data = Files.writeString(folder.resolve("t.csv"), "x,kind\n0,a\n1,a\n2,a\n10,b\n11,b\n");
    return caucus("select", data, "--method=seqp", "--per-class=1", "--backend", backend);
  }

  private static List<String> devices() {
    List<DistanceBackend> devices = OpenClStartup.devices();
    assumeFalse(devices.isEmpty(), "OpenCL finds no device");
    return devices.stream().map(DistanceBackend::description).toList();
  }

  @Test
  void aNumberChoosesTheDevice() throws IOException {
    int last = devices().size() - 1;
    Run run = select("OpenCL:" + last);
    assertThat(run.out()).isEqualTo("0\n3\n");
    assertThat(run.err()).contains("back end: opencl:" + last + " (");
  }

  @ParameterizedTest
  @ValueSource(strings = {"opencl:99", "opencl:-1", "opencl:", "opencl:gpu", "opencl:99999999999"})
  void aBadNumberGetsTheListOfDevices(String name) throws IOException {
    List<String> devices = devices();
    Run run = select(name);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(name).contains(devices);
  }

  @Test
  void anUnknownNameGetsTheChoices() throws IOException {
    Run run = select("simd:0");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("simd:0", "opencl:N");
  }
}
