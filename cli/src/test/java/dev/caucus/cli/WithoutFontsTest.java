package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutFontsTest {
  private static final String NOT_DRAWN = "Not drawn: charts need a font";
  private static final String WARNING = "warning: charts need a font";

  @TempDir Path folder;

  /** An empty class file in place of the JDK's font manager breaks fonts on every platform. */
  @Test
  void theReportKeepsItsTablesAndSaysWhatIsMissing() throws IOException, InterruptedException {
    Path patch = folder.resolve("patch");
    Files.createFile(
        Files.createDirectories(patch.resolve("sun/font")).resolve("FontManagerFactory.class"));

    String report = evaluate("--patch-module=java.desktop=" + patch, Map.of());

    assertThat(report).contains(NOT_DRAWN).doesNotContain("<img");
    assertThat(folder.resolve("log")).content().contains(WARNING);
  }

  /** Most JDKs then have no font, but one that brings its own still draws. */
  @Test
  void anEmptyFontconfigGivesChartsOrTheWarning() throws IOException, InterruptedException {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");

    // Java remembers the fonts that it has found, in the home folder.
    String report =
        evaluate("-Duser.home=" + folder, Map.of("FONTCONFIG_FILE", noFonts.toString()));

    assertThat(report.contains(NOT_DRAWN))
        .isNotEqualTo(report.contains("<img"))
        .isEqualTo(Files.readString(folder.resolve("log")).contains(WARNING));
  }

  private String evaluate(String jvmOption, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path data = Files.writeString(folder.resolve("d.csv"), "x,class\n1,a\n2,a\n8,b\n9,b\n");
    Path log = folder.resolve("log");
    List<String> command =
        Run.inNewJvm(
            System.getProperty("java.class.path"),
            List.of(
                "evaluate",
                data.toString(),
                "--folds=2",
                "--methods=nor,cnn",
                "--out=" + folder.resolve("out")));
    command.add(1, jvmOption);
    ProcessBuilder java = new ProcessBuilder(command);
    java.environment().putAll(environment);

    int status = java.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();

    assertThat(status).as(Files.readString(log)).isZero();
    String report = Files.readString(folder.resolve("out/report.html"));
    assertThat(report).contains("<table", "Provenance");
    return report;
  }
}
