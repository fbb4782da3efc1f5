package dev.caucus.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.cli.Run;
import dev.caucus.data.LabelledRows;
import dev.caucus.data.fixtures.Foreign;
import dev.caucus.data.io.UserException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Parquet, workbooks and safetensors as other libraries write them, and formats that are not read.
 */
class BinaryTablesTest {
  private static final float[][] FEATURES =
      IntStream.range(0, 12)
          .mapToObj(row -> new float[] {row + 0.5f, -row, row % 3})
          .toArray(float[][]::new);

  @TempDir Path folder;

  private static LabelledRows read(Path file, String... options) throws IOException {
    return Reading.options(options).read(file, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lists-snappy.parquet",
        "lists-gzip.parquet",
        "lists-zstd.parquet",
        "lists-lz4.parquet",
        "half.safetensors",
        "trees.xlsx"
      })
  void itIsReadAndItsRowsAreWrittenInKind(String name) throws IOException {
    LabelledRows table = read(Foreign.file(name));
    assertThat(table.features()).isDeepEqualTo(FEATURES);
    assertThat(table.labels()).isEqualTo(IntStream.range(0, 12).map(row -> row % 2).toArray());

    LabelledRows copy = read(Files.write(folder.resolve(name), Reading.copy(table, 11, 0, 7, 5)));

    // It takes the original's name only if it has its format.
    assertThatNoException().isThrownBy(() -> copy.checkSubsetName(Path.of(name)));
    assertThat(copy.features())
        .isDeepEqualTo(new float[][] {FEATURES[11], FEATURES[0], FEATURES[7], FEATURES[5]});
    assertThat(Reading.labelsOf(copy))
        .isEqualTo(IntStream.of(1, 0, 1, 1).mapToObj(table.classNames()::get).toList());
    assertThat(
            Reading.options().read(Foreign.file("half.safetensors"), Foreign.file(name)).labels())
        .isEqualTo(table.labels());
  }

  @Test
  void flatParquetColumnsAreReadByTheirTypes() throws IOException {
    LabelledRows table = read(Foreign.file("flat.parquet"));

    assertThat(table.features()[0]).containsExactly(0.5f, Float.NaN, 4e9f, 1, 0, 7);
    assertThat(table.features()[11]).containsExactly(11.5f, -11, 4e9f, 0, 2, 7);
    assertThat(Reading.notesOf(table))
        .contains("left out, as lists, dates, bytes or an index: 'day', 'photo.bytes'");
    LabelledRows copy =
        read(
            Files.write(
                folder.resolve("copy"), Reading.copy(table, IntStream.range(0, 12).toArray())));
    assertThat(Arrays.deepToString(copy.features()))
        .isEqualTo(Arrays.deepToString(table.features()));
    assertThat(Reading.notesOf(copy)).isEqualTo(Reading.notesOf(table));
  }

  @Test
  void gapsInListsTakeAnOption() throws IOException {
    Path file = Foreign.file("gaps.parquet");
    assertThatThrownBy(() -> read(file))
        .hasMessageContaining("row 1, column 1 'emb': the list is missing");
    assertThatThrownBy(() -> read(file, "--gaps", "fill"))
        .hasMessageContaining("row 4: the label in column 2 'y' is missing");
    assertThat(read(file, "--gaps", "skip").features())
        .isDeepEqualTo(new float[][] {{1.5f, 2}, {3, 4}});
  }

  @Test
  void aWorkbookNamesItsSheetsAndKeepsTextAsText() throws IOException {
    Path file = Foreign.file("trees.xlsx");
    LabelledRows table = read(file);
    assertThat(Reading.notesOf(table))
        .contains(
            "warning: read the sheet 'Trees', and not 'Sheet'; --sheet names another",
            "left out, as dates or times: 'seen'");
    assertThatThrownBy(() -> read(file, "--sheet", "Bushes"))
        .hasMessageContaining("it has 'Sheet', 'Trees'");
    assertThatThrownBy(() -> read(file, "--sheet", "unsaved"))
        .hasMessageContaining("cell A1: the formula has no saved result");
    Path copy = Files.write(folder.resolve("copy"), Reading.copy(table, 3, 4, 5));
    assertThat(Reading.labelsOf(read(copy, "--label-column", "note")))
        .containsExactly("=tree 3", "=tree 4", "=tree 5");
  }

  @Test
  void bfloat16IsWidened() throws IOException {
    String header =
        "{\"x\":{\"dtype\":\"BF16\",\"shape\":[2,2],\"data_offsets\":[0,8]},\"y\":{\"dtype\":\"U8\",\"shape\":[2],\"data_offsets\":[8,10]}}";
    ByteBuffer bytes =
        ByteBuffer.allocate(18 + header.length())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(header.length())
            .put(header.getBytes(UTF_8));
    IntStream.of(0x3fc0, 0xc000, 0, 0x4120).forEach(bits -> bytes.putShort((short) bits));
    assertThat(new Reading(folder).read(bytes.put(new byte[] {0, 1}).array()).features())
        .isDeepEqualTo(new float[][] {{1.5f, -2}, {0, 10}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"lists-snappy.parquet", "flat.parquet", "half.safetensors", "trees.xlsx"})
  void damageIsNeverAStackTrace(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Foreign.file(name));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        new Reading(folder).read(bytes);
      } catch (UserException expected) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(30);
  }

  @Test
  void otherFormatsAreNamedWithTheWayToConvertThem() throws IOException {
    Reading reading = new Reading(folder);
    assertThat(reading.refusal(zip("model/data.pkl", 1)))
        .contains("a PyTorch file", "safetensors.torch.save_file");
    assertThat(reading.refusal(zip("content.xml", 1))).contains("OpenDocument", "save it as .xlsx");
    assertThat(reading.refusal("ARROW1\0\0")).contains("Feather", "to_parquet");
    assertThat(reading.refusal(new byte[] {(byte) 0x80, 5, (byte) 0x95}))
        .contains("a pickle, which is never read");
    assertThatThrownBy(() -> read(Foreign.file("lists-brotli.parquet")))
        .hasMessageContaining("BROTLI; write it with snappy");
    ByteBuffer vectors = ByteBuffer.allocate(120).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 10).forEach(row -> vectors.putInt(2).putFloat(row).putFloat(0.3f));
    assertThatThrownBy(() -> read(Files.write(folder.resolve("base.fvecs"), vectors.array())))
        .hasMessageContainingAll("an .fvecs file", "numpy.fromfile");
  }

  @Test
  void smallFilesThatUnpackHugelyAreRefusedUnderASmallHeap() throws Exception {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(lines)) {
      out.write(
          ("{\"v\": [0.5" + ",0".repeat(9999) + "], \"y\": 1}\n").repeat(2000).getBytes(UTF_8));
    }
    Path json = Files.write(folder.resolve("lines.jsonl.gz"), lines.toByteArray());
    Path book = Files.write(folder.resolve("book.xlsx"), zip("xl/workbook.xml", 50_000_000));
    List<String> command =
        Run.inNewJvm(
            System.getProperty("java.class.path"),
            Stream.of(
                    "evaluate",
                    Foreign.file("long.parquet"),
                    Foreign.file("page.parquet"),
                    json,
                    book,
                    "--out",
                    folder.resolve("out"))
                .map(String::valueOf)
                .toList());
    command.add(1, "-Xmx64m");
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains(
            "6,000,000 rows of",
            "bytes in a page",
            "of 10,000 features need",
            "bytes of text and styles")
        .doesNotContain("out of memory");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  private static byte[] zip(String entry, int size) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(new byte[size]);
    }
    return bytes.toByteArray();
  }
}
