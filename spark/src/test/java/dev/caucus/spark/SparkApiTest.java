package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * The program's ApiTest has no Spark on its class path, so this module has a listing of its own.
 */
class SparkApiTest {
  private static final Path LISTING =
      Path.of(System.getProperty("caucus.root"), ".config/api-spark.txt");

  @Test
  void nothingIsBrokenAndNothingIsAddedByAccident() throws IOException {
    SortedSet<String> api = new TreeSet<>();
    Stream.of(CoreSetSelector.class, CoreSetEstimator.class, SelectJob.class)
        .<Executable>flatMap(
            type ->
                Stream.concat(
                    Stream.of(type.getDeclaredConstructors()),
                    Stream.of(type.getDeclaredMethods())))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .forEach(
            member -> api.add(member.toGenericString().replaceAll("public |\\b([a-z]+\\.)+", "")));
    new CommandLine(new JobCommand())
        .getCommandSpec()
        .options()
        .forEach(
            option ->
                api.add(
                    "job "
                        + option.longestName()
                        + " takes "
                        + option.arity()
                        + (option.required() ? ", required" : "")));

    assertThat(api).as("promised API").containsAll(Files.readAllLines(LISTING));
    if (Boolean.getBoolean("caucus.extendApi")) {
      Files.writeString(LISTING, String.join("\n", api) + "\n");
    }
    assertThat(api)
        .as("to support new API for good, run this test with -Dcaucus.extendApi")
        .isSubsetOf(Files.readAllLines(LISTING));
  }
}
