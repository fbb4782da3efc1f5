package dev.caucus.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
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

    ResultsCsv.write(file, HEADER, List.of(List.of("=1+1", "-0.5"), List.of("-1+1", "@x")));

    assertThat(file).hasContent("name,value\n'=1+1,-0.5\n'-1+1,'@x\n");
  }

  @Test
  void readsBackWhatItWrote() throws IOException {
    Path file = folder.resolve("results.csv");
    List<List<String>> rows =
        Stream.of("=1+1", "'=1+1", "'a", "'-1", " +x", "\tx", "a,\"b\"\nc", "", "#é")
            .map(name -> List.of(name, "1"))
            .toList();

    ResultsCsv.write(file, HEADER, rows);

    assertThat(ResultsCsv.read(file, HEADER)).isEqualTo(rows);
  }

  @Test
  void namesTheLineOfAMistake() throws IOException {
    Path other = Files.writeString(folder.resolve("other.csv"), "a,b,c\n1,2,3\n");
    Path ragged = Files.writeString(folder.resolve("ragged.csv"), "name,value\na,1\nb\n");

    assertThatThrownBy(() -> ResultsCsv.read(other, HEADER))
        .hasMessageEndingWith("line 1: expected the header name,value");
    assertThatThrownBy(() -> ResultsCsv.read(ragged, HEADER))
        .hasMessageEndingWith("line 3: expected 2 fields, found 1");
  }
}
