package dev.caucus.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** How a result came about: the command, its settings and data, versions and hardware. */
public final class Provenance {
  private final Map<String, String> settings = new LinkedHashMap<>();

  /** Starts with the arguments of the command line that is being run. */
  public static Provenance of(List<String> words) {
    return new Provenance()
        .with("Command", "caucus " + words.stream().map(Provenance::quote).collect(joining(" ")));
  }

  /** The version in the jar's manifest. */
  public static String programVersion() {
    return Objects.requireNonNullElse(
        Provenance.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  public Provenance with(String name, Object value) {
    settings.put(name, String.valueOf(value));
    return this;
  }

  Map<String, String> entries() {
    Map<String, String> entries = new LinkedHashMap<>(settings);
    entries.put("Caucus", programVersion());
    entries.put("Java", Runtime.version() + ", " + System.getProperty("java.vendor"));
    entries.put("System", System.getProperty("os.name") + ", " + System.getProperty("os.arch"));
    entries.put("Processor", processor() + Runtime.getRuntime().availableProcessors() + " cores");
    entries.put("Written", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    return entries;
  }

  private static String quote(String word) {
    return word.matches("[\\w./,:=+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  /** The processor's name and a comma, where the system tells it. */
  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip() + ", ")
          .findFirst()
          .orElse("");
    } catch (IOException | UncheckedIOException notLinux) {
      return "";
    }
  }
}
