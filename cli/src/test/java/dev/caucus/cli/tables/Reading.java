package dev.caucus.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.caucus.cli.options.TableOptions;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Rescaling;
import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/** Reads files that a test spells out. */
record Reading(Path folder) {
  static TableOptions options(String... words) {
    TableOptions options = new TableOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(words);
    return options;
  }

  static List<String> labelsOf(Table table) {
    return Arrays.stream(table.labels()).mapToObj(table.classNames()::get).toList();
  }

  static float[][] points(Table table, Rescaling rescaling) {
    var encoder = table.encoding().fit(table.features(), rescaling);
    return Arrays.stream(table.features()).map(float[]::clone).map(encoder).toArray(float[][]::new);
  }

  static byte[] copy(SourceFile origin, int... rows) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    origin.copyRows(rows, out);
    return out.toByteArray();
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Table read(byte[] bytes, String... options) throws IOException {
    return options(options).read(Files.write(folder.resolve("data"), bytes), null);
  }

  Table read(String text, String... options) throws IOException {
    return read(text.getBytes(UTF_8), options);
  }

  String refusal(byte[] bytes, String... options) {
    return catchThrowableOfType(UserException.class, () -> read(bytes, options)).getMessage();
  }

  String refusal(String text, String... options) {
    return refusal(text.getBytes(UTF_8), options);
  }
}
