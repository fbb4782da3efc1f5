package dev.caucus.cli.encoding;

import static dev.caucus.cli.encoding.TinyModels.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.caucus.cli.Run;
import dev.caucus.data.fixtures.Foreign;
import dev.caucus.data.npy.NpyType;
import dev.caucus.embed.EncoderOptions;
import dev.caucus.embed.Encoders;
import dev.caucus.embed.Precision;
import dev.caucus.embed.TextEncoder;
import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTablesTest {
  private static final int ROWS = 24;
  @TempDir Path folder;

  private static String text(int row) {
    return (row % 2 == 0 ? "where is my card " : "change the pin to ") + (char) ('a' + row);
  }

  /** In the pattern of a line, T is the text, L the label and N the row. */
  private Path table(String name, String header, String pattern) throws IOException {
    Stream<String> lines =
        IntStream.range(0, ROWS)
            .mapToObj(
                row ->
                    pattern
                        .replace("T", text(row))
                        .replace("L", row % 2 == 0 ? "card" : "pin")
                        .replace("N", "" + row));
    return Files.write(folder.resolve(name), Stream.concat(header.lines(), lines).toList());
  }

  private static Run run(String command, Path data, Object... options) {
    return Run.caucus(
        Stream.concat(
                Stream.of(command, data, "--encoder", TinyModels.TEXT, "--precision", "float32"),
                Stream.of(options))
            .toArray());
  }

  private Run embed(Path data, String... options) {
    return run(
        "embed", data, Stream.concat(Stream.of("--out", archive()), Stream.of(options)).toArray());
  }

  private Path archive() {
    return folder.resolve("features.npz");
  }

  private void assertFeaturesOf(List<String> texts) throws IOException {
    float[][] written = array(archive(), "features").floatRows();
    try (TextEncoder encoder =
        Encoders.text(
            TinyModels.TEXT, EncoderOptions.defaults().withPrecision(Precision.FLOAT32))) {
      float[][] expected = encoder.embed(texts);
      assertThat(written).hasNumberOfRows(expected.length);
      IntStream.range(0, expected.length)
          .forEach(row -> assertThat(written[row]).containsExactly(expected[row], within(1e-5f)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.csv | text,category | T,L
          a.csv | type,message | L,T
          a.csv | id,query,intent | N,T,L
          a.csv | ,text,category | N,T,L
          a.csv | key,file,url,query,constant,intent | kN-x,my pics/N.jpg,https://a.test/N,T,1,L
          a.csv | text,label,label_text | T,L,the L
          a.jsonl | '' | {"q": "T", "tags": ["x"], "intent": "L"}
          a.arff | @relation r;@attribute q string;@attribute c {card,pin};@data | "T",L
          """)
  void theOnlyProseIsEmbeddedWhereNothingElseTellsRowsApart(
      String name, String header, String pattern) throws IOException {
    Path data = table(name, header.replace(";", "\n"), pattern);
    assertThat(embed(data).status()).isZero();
    assertFeaturesOf(IntStream.range(0, ROWS).mapToObj(TextTablesTest::text).toList());
    assertThat(array(archive(), "labels").texts(0)).startsWith("card", "pin");

    Path small = folder.resolve("small-" + name);
    Run selected = run("select", data, "--per-class", 2, "--out", small);
    assertThat(selected.out())
        .hasLineCount(4)
        .isEqualTo(Run.caucus("select", archive(), "--per-class", 2, "--method", "robust").out());
    assertThat(Files.readAllLines(data)).containsAll(Files.readAllLines(small));
  }

  @Test
  void otherFeaturesAreReadAsBeforeWithAHint() throws IOException {
    Path data = table("a.csv", "weight,note,label", "N.5,T,L");
    assertThat(Run.caucus("select", data, "--per-class", 1).err())
        .contains("24 rows, 1 feature,", "--embed note");
    assertThat(run("select", data, "--per-class", 1).err()).contains("has features of its own");
    assertThat(run("select", data, "--per-class", 1, "--embed", "note").err())
        .contains("24 texts", "robust kept 2");
  }

  @Test
  void severalColumnsAreNamedAndJoinedInThatOrder() throws IOException {
    Path data = table("a.csv", "body,subject,label", "T,about a bN,L");
    assertThat(embed(data).err()).contains("text in several columns", "--embed body,subject");
    assertThat(embed(data, "--embed", "subject,body").status()).isZero();
    assertFeaturesOf(
        IntStream.range(0, ROWS).mapToObj(row -> "about a b" + row + " " + text(row)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"'id,text' | N,T", "'subject,text' | sN,T", "text | \"T\""})
  void labelsAreOptionalForEmbed(String header, String pattern) throws IOException {
    assertThat(embed(table("a.csv", header, pattern)).err()).contains("24 texts, no labels");
    assertThat(array(archive(), "labels")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kN-x,L | --no-cache | no column that looks like text
          T,L | --embed=missing | has no column 'missing' for --embed
          T,L | --embed=a --label-column=a | is in both --label-column and --embed
          T,L | --size=64 | for pictures
          """)
  void mistakesGetOneLine(String pattern, String options, String message) throws IOException {
    Run run = embed(table("a.csv", "a,label", pattern), options.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).last().asString().contains(message);
    assertThat(archive()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "text\n"})
  void aFileOfLinesIsAColumnOfText(String header) throws IOException {
    List<String> texts =
        List.of(
            "where is my card",
            "well, change the pin",
            "a card",
            "the pin is 1234 now",
            "no card at all for me");
    assertThat(
            embed(Files.writeString(folder.resolve("a.txt"), header + String.join("\n", texts)))
                .err())
        .contains("5 texts, no labels");
    assertFeaturesOf(texts);
  }

  @Test
  void evaluatePointsToEmbed() throws IOException {
    Files.createFile(Files.createDirectories(folder.resolve("photos/cat")).resolve("a.png"));
    for (Path data :
        List.of(
            table("a.csv", "text,label", "T,L"),
            folder.resolve("photos"),
            Foreign.file("parquet/pictures.parquet"))) {
      Run run = Run.caucus("evaluate", data, "--out", folder.resolve("run"));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("'caucus embed'").doesNotContain("--embed");
    }
  }

  @Test
  void oddTextsAreEmbeddedAndToldOf() throws IOException {
    String longText = "очень длинный текст ".repeat(500);
    Path data =
        Files.write(
            folder.resolve("a.csv"),
            List.of("text,label", ",7", "NA,7", "123,7", longText + ",7", "123,7"));
    assertThat(embed(data, "--embed", "text").err())
        .contains(
            "1 class;",
            "empty in 1 row, first row 0",
            "truncated 1 text at the model's limit of 24 tokens",
            "--encoder sentence-transformers/paraphrase-multi");
    assertFeaturesOf(List.of("", "NA", "123", longText, "123"));
    assertThat(array(archive(), "labels").type()).isEqualTo(NpyType.INT64);
    assertThat(embed(data, "--embed", "text", "--gaps", "refuse").status()).isEqualTo(2);
    embed(data, "--embed", "text", "--gaps", "skip");
    assertThat(array(archive(), "rows").floatRows())
        .isDeepEqualTo(new float[][] {{1}, {2}, {3}, {4}});
  }

  @Test
  void thePlotShowsTheKeptTextsAsText() throws IOException {
    Path data = table("a.csv", "text,label", "<b>T</b>,L");
    Run run = run("select", data, "--per-class", 1, "--plot", folder.resolve("plot.html"));
    assertThat(folder.resolve("plot.html"))
        .content()
        .contains(
            run.out().lines().map(row -> "<li>&lt;b&gt;" + text(Integer.parseInt(row))).toList());
  }

  @Test
  void aMemoryTakesTheArchiveAndAnEncoder() throws IOException {
    embed(table("a.csv", "text,label", "T,L"));
    Path stored = folder.resolve("memory");
    assertThat(
            Run.caucus("memory", "add", stored, "--features", archive(), "--capacity", 4).status())
        .isZero();
    assertThat(Run.caucus("memory", "inspect", stored).out()).contains("card", "pin");

    List<Sample<String>> tickets =
        IntStream.range(0, ROWS).mapToObj(row -> new Sample<>(row % 2, text(row))).toList();
    assertThat(keepFour(tickets, TinyModels.TEXT)).hasSize(4).isSubsetOf(tickets);
  }

  private static List<Sample<String>> keepFour(List<Sample<String>> tickets, String model) {
    try (TextEncoder encoder = Encoders.text(model);
        ExemplarMemory<String> memory =
            ExemplarMemory.builder(Codec.strings()).capacity(4).onHeap()) {
      memory.add(tickets, encoder::embed);
      return memory.sample(4, new Random());
    }
  }

  @Test
  void aModelThatIsNotThereGetsOneLine() throws IOException {
    Run run = Run.caucus("select", table("a.csv", "text,label", "T,L"), "--per-class", 1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).last().asString().contains("all-MiniLM-L6-v2", "HF_HUB_OFFLINE");
  }
}
