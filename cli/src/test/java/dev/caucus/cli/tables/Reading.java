package dev.caucus.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.fail;

import dev.caucus.cli.options.SettingFlags;
import dev.caucus.cli.options.TableOptions;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Rescaling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import picocli.CommandLine;

/** Reads files that a test spells out. */
record Reading(Path folder) {
  static TableOptions options(String... words) {
    TableOptions options = new TableOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(words);
    return options;
  }

  /** A header, and so many lines below it. */
  static String lines(String header, int rows, IntFunction<String> line) {
    return IntStream.range(0, rows).mapToObj(line).collect(joining("\n", header + "\n", "\n"));
  }

  static List<String> labelsOf(LabelledRows table) {
    return Arrays.stream(table.labels()).mapToObj(table.classNames()::get).toList();
  }

  static float[][] points(LabelledRows table, Rescaling rescaling) {
    var encoder = table.encoding().fit(table.features(), rescaling);
    return Arrays.stream(table.features()).map(float[]::clone).map(encoder).toArray(float[][]::new);
  }

  static List<String> notesOf(LabelledRows table) {
    return table.notes().stream().map(SettingFlags::word).toList();
  }

  static byte[] copy(LabelledRows table, int... rows) throws IOException {
    Path copy = Files.createTempFile("subset", "");
    try {
      table.writeSubset(rows, copy, why -> fail("left out: " + why));
      return Files.readAllBytes(copy);
    } finally {
      Files.delete(copy);
    }
  }

  static String refusalOf(ThrowingCallable reading) {
    return SettingFlags.word(catchThrowableOfType(UserException.class, reading).reason());
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  LabelledRows read(byte[] bytes, String... options) throws IOException {
    return options(options).read(Files.write(folder.resolve("data"), bytes), null);
  }

  LabelledRows read(String text, String... options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  String refusal(byte[] bytes, String... options) {
    return refusalOf(() -> read(bytes, options));
  }

  String refusal(String text, String... options) {
    return refusal(text.getBytes(UTF_8), options);
  }
}
