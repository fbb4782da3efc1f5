package dev.caucus.demo.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
  private static final Map<String, String> SETTINGS = Map.of("--seed", "1");

  @TempDir Path folder;

  @Test
  void theSameSettingsResumeAndHalfWrittenFilesGo() throws IOException {
    RunFolder.open(folder, "coreset", SETTINGS).close();
    Path results = Files.writeString(folder.resolve("results.csv"), "kept");
    Path partial = Files.writeString(folder.resolve(".caucus-1f.partial"), "half");
    RunFolder.open(folder, "coreset", SETTINGS).close();
    assertThat(results).hasContent("kept");
    assertThat(partial).doesNotExist();
  }

  @Test
  void otherSettingsAreRefusedAndChangeNothing() throws IOException {
    RunFolder.open(folder, "coreset", SETTINGS).close();
    assertRefused("coreset", Map.of("--seed", "2"), "started with --seed 1, not 2");
    assertRefused("coreset", Map.of(), "started with --seed 1, not none");
    assertRefused("icarl", SETTINGS, "holds a run of 'caucus coreset'");
    RunFolder.open(folder, "coreset", SETTINGS).close();
  }

  @Test
  void aFolderServesOneRunAtATime() throws IOException {
    try (RunFolder first = RunFolder.open(folder, "coreset", SETTINGS)) {
      assertRefused("coreset", SETTINGS, "in use by another run");
      assertThat(first.resolve("settings.json")).exists();
    }
  }

  @Test
  void resultsOfUnknownOriginAreLeftAlone() throws IOException {
    Files.writeString(folder.resolve("results.csv"), "mine");
    assertRefused("coreset", SETTINGS, "has a results.csv that this command did not write");
    Files.writeString(folder.resolve("settings.json"), "[1, 2");
    assertRefused("coreset", SETTINGS, "settings.json is damaged");
  }

  private void assertRefused(String command, Map<String, String> settings, String message) {
    assertThatThrownBy(() -> RunFolder.open(folder, command, settings))
        .isInstanceOf(UserException.class)
        .hasMessageContaining(message);
  }
}
