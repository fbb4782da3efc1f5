package dev.caucus.embed.internal.torch;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.embed.EncoderException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CudaSettingsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeEmptyLibraries() throws IOException {
    Files.createFile(library("cpu", "torch"));
    Files.createFile(library("cuda", "torch"));
    Files.createFile(library("cuda", "torch_cuda"));
  }

  private Path library(String build, String name) throws IOException {
    return Files.createDirectories(folder.resolve(build)).resolve(System.mapLibraryName(name));
  }

  private CudaSettings settings(String build, String flavor) {
    return new CudaSettings(build.isEmpty() ? "" : folder.resolve(build).toString(), flavor);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          typo | cu128 | typo, which has no
          typo | ''    | typo, which has no
          ''   | cu128 | PYTORCH_LIBRARY_PATH is not set
          cuda | ''    | a CUDA build of PyTorch, but PYTORCH_FLAVOR is not set
          cuda | cpu   | a CUDA build of PyTorch, but PYTORCH_FLAVOR is cpu
          cpu  | cu128 | cpu has no
          cuda | cu128 | is cu128, but there is no device
          """)
  void whatWouldFallBackToTheCpuIsRefused(String build, String flavor, String message) {
    assertThatThrownBy(() -> settings(build, flavor).check(() -> Optional.of("there is no device")))
        .isInstanceOf(EncoderException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"'', ''", "'', cpu", "cpu, cpu", "cpu, ''"})
  void theCpuNeedsNoCudaRuntime(String build, String flavor) {
    assertThatCode(() -> settings(build, flavor).check(() -> Optional.of("there is no device")))
        .doesNotThrowAnyException();
  }

  @Test
  void thePathIsAFolderOrTheLibraryOrAList() throws IOException {
    Path library = library("cuda", "torch");
    for (Object path :
        List.of(library.getParent(), library, folder + File.pathSeparator + library)) {
      assertThatCode(() -> new CudaSettings(path.toString(), "cu128").check(Optional::empty))
          .doesNotThrowAnyException();
    }
  }
}
