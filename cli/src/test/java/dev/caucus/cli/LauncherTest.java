package dev.caucus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts the program from a shell with a bare environment, as cron does. */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final Path LAUNCHER =
      Path.of(System.getProperty("caucus.root"), "cli/src/dist/caucus");
  private static final String SELECT = " select --method seqp --per-class 1 --backend scalar ";
  private static final String ROWS = "0\n3\n";

  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    Files.copy(LAUNCHER, folder.resolve("caucus"));
    Files.writeString(folder.resolve("t.csv"), "x,kind\n0,thé\n1,thé\n2,thé\n10,b\n11,b\n");
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.putValue("Add-Exports", "java.base/jdk.internal.module");
    main.put(
        Attributes.Name.CLASS_PATH,
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve("caucus.jar")), manifest).close();
  }

  /** The script goes through a file, as this JVM's own locale may be ASCII. */
  private Run shell(String script) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("script"), script);
    ProcessBuilder builder = new ProcessBuilder("sh", "script").directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", System.getProperty("java.home") + "/bin:/usr/bin:/bin");
    Process process = builder.redirectError(folder.resolve("err").toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "LC_ALL=C", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  void namesBeyondAsciiWorkWithoutALocale(String locale) throws Exception {
    Run run =
        shell(
            "mkdir été && cp t.csv été/café.csv && cd été && %s sh ../caucus %s café.csv --out né.csv && cat né.csv"
                .formatted(locale, SELECT));
    assertThat(run.out()).as(run.err()).startsWith(ROWS).contains("0,thé");
    assertThat(run.err()).contains("né.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cp t.csv café.csv; java -jar caucus.jar" + SELECT + "café.csv",
        "mkdir été; cp t.csv été; cd été; java -jar $OLDPWD/caucus.jar" + SELECT + "t.csv",
        "mkdir -p d/café d/b; touch d/b/1.png; java -jar caucus.jar coreset --data d --per-class 1 --out o"
      })
  void withoutTheLauncherSuchANameGetsOneLineWithTheRemedy(String script) throws Exception {
    Run run = shell(script);
    assertThat(run.err()).hasLineCount(1).contains("LC_ALL=C.UTF-8");
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "_JAVA_OPTIONS=-XX:+UseG1GC",
        "JAVA_TOOL_OPTIONS=-Xms32m",
        "CAUCUS_JAVA_OPTS=-Xmx64m",
        "JDK_JAVA_OPTIONS=@options",
        "CAUCUS_JAVA_OPTS=-XX:VMOptionsFile=options"
      })
  void theUsersCollectorAndHeapDoNotClashWithTheLaunchers(String setting) throws Exception {
    Files.writeString(folder.resolve("options"), "-XX:+UseSerialGC");
    Run run = shell(setting + " sh caucus" + SELECT + "t.csv");
    assertThat(run.out()).as(run.err()).isEqualTo(ROWS);
  }

  @Test
  void theLauncherDoesNotOverrideTheUsersShareOfMemory() throws Exception {
    String options = "-XX:MaxRAMPercentage=30 -XX:+PrintFlagsFinal";
    assertThat(shell("JAVA_TOOL_OPTIONS='" + options + "' sh caucus --version").out())
        .containsPattern("MaxRAMPercentage += 30");
  }

  @Test
  void aLargeHeapKeepsTheCollectorForSelect() throws Exception {
    String options = "-Xmx1g -XX:+PrintCommandLineFlags";
    assertThat(shell("CAUCUS_JAVA_OPTS='" + options + "' sh caucus select --version").out())
        .contains("+UseParallelGC");
  }
}
