package dev.caucus.cli.tables;

import static dev.caucus.cli.tables.Reading.labelsOf;
import static dev.caucus.cli.tables.Reading.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.npy.NpyWriter;
import dev.caucus.data.npy.NpzWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayReaderTest {
  private static final float[][] FEATURES = {{1, 0.5f}, {2, 1.5f}, {1, 2.5f}};

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7\n3\n7",
        "y\r\n7\r\n3\r\n7\r\n\r\n",
        ",0\n0,7\n1,3\n2,7\n",
        "label;id\n7;a\n3;b\n7;c\n"
      })
  void labelsComeFromATextFile(String text) throws IOException {
    LabelledRows table = options().read(matrix(), new Reading(folder).file("y.txt", text));
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(table)).containsExactly("7", "3", "7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\nb\n", "label\na\nb\n", "a\nb\na\nb\n", "1\n0\n1\n2\n"})
  void aWrongCountOfLabelsIsRefused(String text) throws IOException {
    Path labels = new Reading(folder).file("y.txt", text);
    assertThat(Reading.refusalOf(() -> options().read(matrix(), labels)))
        .matches(".* has 3 rows, but .* has [24] labels.*--labels.*");
  }

  @Test
  void aMatrixNeedsItsLabelsNamed() throws IOException {
    assertThat(Reading.refusalOf(() -> options().read(matrix(), null))).contains("pass --labels");
    LabelledRows table = options("--label-column", "1").read(matrix(), null);
    assertThat(table.features()).isDeepEqualTo(new float[][] {{0.5f}, {1.5f}, {2.5f}});
    assertThat(labelsOf(table)).containsExactly("1", "2", "1");
  }

  @Test
  void anArchiveIsCutDownArrayByArray() throws IOException {
    Path file = folder.resolve("set.npz");
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      NpyWriter.writeInts(archive.next("ids"), new int[] {10, 11, 12});
      NpyWriter.writeFloats(archive.next("wide"), FEATURES);
      NpyWriter.writeFloats(archive.next("flat"), new float[][] {{8, 9}});
      NpyWriter.writeInts(archive.next("y"), new int[] {5, 4, 5});
    }
    assertThat(Reading.refusalOf(() -> options().read(file, null))).contains("--array", "'wide'");

    LabelledRows table = options("--array", "wide").read(file, null);
    assertThat(labelsOf(table)).containsExactly("5", "4", "5");
    Path copy = Files.write(folder.resolve("copy.npz"), Reading.copy(table, 2, 1));
    LabelledRows reduced = options("--array", "wide", "--label-column", "ids").read(copy, null);
    assertThat(reduced.features()).isDeepEqualTo(new float[][] {FEATURES[2], FEATURES[1]});
    assertThat(labelsOf(reduced)).containsExactly("12", "11");
  }

  @Test
  void theTrainingSplitIsReadAndTheTestSplitIsCopiedWhole() throws IOException {
    float[][] held = {{7, 7}, {8, 8}, {9, 9}};
    Path file = folder.resolve("splits.npz");
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      NpyWriter.writeFloats(archive.next("x_test"), held);
      NpyWriter.writeInts(archive.next("y_test"), new int[] {0, 0, 1});
      NpyWriter.writeFloats(archive.next("x_train"), FEATURES);
      NpyWriter.writeInts(archive.next("y_train"), new int[] {5, 4, 5});
    }
    LabelledRows table = options().read(file, null);
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(labelsOf(table)).containsExactly("5", "4", "5");

    Path copy = Files.write(folder.resolve("copy.npz"), Reading.copy(table, 2, 1));
    assertThat(labelsOf(options().read(copy, null))).containsExactly("5", "4");
    LabelledRows test = options("--array", "x_test").read(copy, null);
    assertThat(test.features()).isDeepEqualTo(held);
    assertThat(labelsOf(test)).containsExactly("0", "0", "1");
  }

  @Test
  void aSafetensorsHeaderMayPassAMegabyte() throws IOException {
    LabelledRows table = new Reading(folder).read(safetensors(4, "note ".repeat(400_000)));
    assertThat(table.features()).isDeepEqualTo(new float[][] {{1, 2}, {3, 4}});
    assertThat(labelsOf(table)).containsExactly("5", "6");
  }

  @Test
  void tensorsThatOverlapAreRefused() {
    assertThat(new Reading(folder).refusal(safetensors(3, ""))).contains("'X' and 'y' overlap");
  }

  private static byte[] safetensors(int labelsAt, String note) {
    String header =
        """
        {"__metadata__": {"note": "%s"},
         "X": {"dtype": "U8", "shape": [2, 2], "data_offsets": [0, 4]},
         "y": {"dtype": "U8", "shape": [2], "data_offsets": [%s, %s]}}"""
            .formatted(note, labelsAt, labelsAt + 2);
    return ByteBuffer.allocate(Long.BYTES + header.length() + 6)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(header.length())
        .put(header.getBytes(UTF_8))
        .put(new byte[] {1, 2, 3, 4, 5, 6})
        .array();
  }

  @Test
  void sizesPastTheLimitsAreRefused() {
    assertThatThrownBy(() -> SizeLimits.check("x", SizeLimits.ROWS + 1, 1))
        .hasMessageContaining("200,000,000 rows");
    assertThat(Reading.refusalOf(() -> SizeLimits.check("x", SizeLimits.ROWS, SizeLimits.COLUMNS)))
        .contains("-Xmx");
  }

  private Path matrix() throws IOException {
    Path file = folder.resolve("x.npy");
    try (OutputStream out = Files.newOutputStream(file)) {
      NpyWriter.writeFloats(out, FEATURES);
    }
    return file;
  }
}
