package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutFontsTest {
  @Test
  void theReportKeepsItsTablesAndSaysWhatIsMissing(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path data = Files.writeString(folder.resolve("d.csv"), "x,class\n1,a\n2,a\n8,b\n9,b\n");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    Path log = folder.resolve("log");
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            // Java remembers the fonts that it has found, in the home folder.
            "-Duser.home=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "evaluate",
            data.toString(),
            "--folds=2",
            "--methods=nor,cnn",
            "--out=" + folder.resolve("out"));
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());

    int status = java.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();

    assertThat(status).as(Files.readString(log)).isZero();
    String report = Files.readString(folder.resolve("out/report.html"));
    assumeFalse(report.contains("<img"), "this JDK finds fonts without fontconfig");
    assertThat(report).contains("Not drawn: charts need a font", "<table", "Provenance");
    assertThat(log).content().contains("warning: charts need a font");
  }
}
