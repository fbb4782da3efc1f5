package dev.caucus.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.data.fixtures.CsvRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsCsvTest {
  private static final List<String> HEADER = List.of("name", "value");

  @TempDir Path folder;

  @Test
  void writesFormulasAsTextAndNumbersAsNumbers() throws IOException {
    Path file = folder.resolve("results.csv");

    ResultsCsv.write(file, "name,value", List.of(List.of("=1+1", "-0.5"), List.of("-1+1", "@x")));

    assertThat(file).hasContent("name,value\n'=1+1,-0.5\n'-1+1,'@x\n");
  }

  @Test
  void addsAnApostropheOnlyBeforeWhatCouldBeAFormula() throws IOException {
    Path file = folder.resolve("results.csv");
    List<List<String>> rows =
        Stream.of("=1+1", "'=1+1", "'a", "'-1", " +x", "\tx", "a,\"b\"\nc", "", "#é")
            .map(name -> List.of(name, "1"))
            .toList();

    ResultsCsv.write(file, "name,value", rows);

    assertThat(CsvRows.read(file, HEADER))
        .map(row -> row.get(0))
        .containsExactly("'=1+1", "''=1+1", "'a", "''-1", "' +x", "'\tx", "a,\"b\"\nc", "", "#é");
  }
}
