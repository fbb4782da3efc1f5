package dev.caucus.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Command lines that run a test's main class in a JVM of its own. */
final class ChildJvm {
  private ChildJvm() {}

  /** With the flags that Chronicle needs. */
  static List<String> withFlags(Class<?> main, Object... arguments) {
    return withFlags(List.of(), entry -> true, main, arguments);
  }

  /** With those flags and some more, and a part of the class path. */
  static List<String> withFlags(
      List<String> more, Predicate<Path> onPath, Class<?> main, Object... arguments) {
    List<String> flags =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.matches("--add-(opens|exports)=.*|--enable-native.*|-Dsun\\..*"))
            .toList();
    return command(Stream.concat(flags.stream(), more.stream()).toList(), onPath, main, arguments);
  }

  /** With no flags, and no jar but Caucus's own. */
  static List<String> bare(Class<?> main, Object... arguments) {
    Predicate<Path> ours =
        entry ->
            !entry.toString().endsWith(".jar")
                || entry.getFileName().toString().startsWith("caucus-");
    return command(List.of(), ours, main, arguments);
  }

  /** Runs a command to its end, and returns all that it printed. */
  static String output(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() != 0) {
        throw new AssertionError("the child JVM failed:\n" + output);
      }
      return output;
    } finally {
      process.destroyForcibly();
    }
  }

  private static List<String> command(
      List<String> flags, Predicate<Path> onPath, Class<?> main, Object... arguments) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> onPath.test(Path.of(entry)))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.add("-Dchronicle.analytics.disable=true");
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return command;
  }
}
