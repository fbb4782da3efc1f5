package dev.caucus.data.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes in these tests are spelled out, so that they do not depend on our own writer. */
class NpyArrayTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "|b1, 0100, 1, 0",
    "|i1, ff7f, -1, 127",
    "|u1, ff7f, 255, 127",
    "<i2, feff0001, -2, 256",
    ">u2, fffe0001, 65534, 1",
    ">i4, fffffffe00000100, -2, 256",
    "<u4, 0000008001000000, 2147483648, 1",
    "<i8, feffffffffffffff0001000000000000, -2, 256",
    ">u8, 80000000000000000000000000000001, 9223372036854775808, 1",
    "<f2, 00c10100, -2.5, 5.9604645e-8",
    ">f2, 7bff3c00, 65504, 1",
    "<f4, 000020c00000803f, -2.5, 1",
    ">f4, c02000003f800000, -2.5, 1",
    ">f8, c0040000000000003fb999999999999a, -2.5, 0.1"
  })
  void readsEveryNumericType(String type, String hex, float first, float second)
      throws IOException {
    assertThat(array(type, false, "(1, 2)", hex).floatRows())
        .isDeepEqualTo(new float[][] {{first, second}});
  }

  @Test
  void fortranOrderFlattensLikeCOrder() throws IOException {
    // arange(12).reshape(2, 2, 3), with the first index varying fastest.
    NpyArray array = array("|u1", true, "(2, 2, 3)", "000603090107040a0208050b");
    assertThat(array.floatRows())
        .isDeepEqualTo(new float[][] {{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9, 10, 11}});
    assertThat(array.texts(3)).containsExactly("3", "9");
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    array.writeRows(new int[] {1}, copy);
    assertThat(copy.toString(ISO_8859_1))
        .hasSize(128 + 6)
        .startsWith(
            "\u0093NUMPY\1\0v\0{'descr': '|u1', 'fortran_order': False, 'shape': (1, 2, 3), }")
        .endsWith(" \n\6\7\10\11\12\13");
  }

  @Test
  void readsStringsAndWholeNumbers() throws IOException {
    assertThat(array("<U2", false, "(2,)", "2b73000000000000" + "6100000000f60100").texts(0))
        .containsExactly("\u732b", "a\ud83d\ude00");
    assertThat(array("|S2", false, "(2L,)", "c3a9e900").texts(0))
        .containsExactly("\u00e9", "\u00e9");
    assertThat(array(">f4", false, "(1,)", "c0000000").ints()).containsExactly(-2);
    assertThatThrownBy(array(">f4", false, "(1,)", "c0200000")::ints).hasMessageContaining("-2.5");
  }

  @Test
  void rowsCrossWindowsInFilesAndInArchives() throws IOException {
    Random random = new Random(3);
    float[][] rows = new float[2 * ArrayBytes.WINDOW_BYTES / 4004 + 7][1001];
    for (float[] row : rows) {
      row[0] = random.nextFloat();
      row[1000] = random.nextFloat();
    }
    Path plain = folder.resolve("x.npy");
    try (OutputStream out = Files.newOutputStream(plain)) {
      NpyWriter.writeFloats(out, rows);
    }
    Path zipped = folder.resolve("x.npz");
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(zipped))) {
      Files.copy(plain, archive.next("x"));
    }
    assertThat(NpyArray.open(plain).floatRows()).isEqualTo(rows);
    try (NpzArchive archive = new NpzArchive(zipped)) {
      assertThat(archive.array("x").floatRows()).isEqualTo(rows);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|O; (1,); 80; pickled",
        "<c8; (1,); 0000000000000000; has the dtype <c8",
        "<f1; (1, 2); 3c3c; has the dtype <f1",
        "<f4; (2, 1); 00000000; cut short",
        "<f4; (2000000000, 100); 00; cut short",
        "<f4; (1, 2000000000, 2000000000); 00; too large",
        "<f4; (99999999999,); 00; too large",
        "<f4; (-1,); 00; damaged",
        ">f2; (2, 2); 000000007e007c00; row 1, column 1 (element [1, 0]): NaN is not finite",
        ">f8; (1, 1); 7fe0000000000000; too large for a 32-bit float"
      })
  void refusesWhatItCannotRead(String type, String shape, String hex, String message) {
    assertThatThrownBy(() -> array(type, false, shape, hex).floatRows())
        .hasMessageContaining(message);
  }

  @Test
  void aFlippedBitInAnArchiveIsNoticed() throws IOException {
    byte[] array = bytes("|u1", false, "(3,)", "515253");
    CRC32 checksum = new CRC32();
    checksum.update(array);
    ZipEntry entry = new ZipEntry("x.npy");
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(array.length);
    entry.setCrc(checksum.getValue());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(entry);
      zip.write(array);
    }
    String damaged = bytes.toString(ISO_8859_1).replace("\nQRS", "\nQRR");
    try (NpzArchive archive =
        new NpzArchive(Files.writeString(folder.resolve("x.npz"), damaged, ISO_8859_1))) {
      assertThatThrownBy(archive.array("x")::floatRows).hasMessageContaining("checksum");
    }
  }

  private NpyArray array(String type, boolean fortran, String shape, String hex)
      throws IOException {
    return NpyArray.open(Files.write(folder.resolve("x.npy"), bytes(type, fortran, shape, hex)));
  }

  private static byte[] bytes(String type, boolean fortran, String shape, String hex) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    String elements = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    return ("\u0093NUMPY\2\0" + (char) header.length() + "\0\0\0" + header + elements)
        .getBytes(ISO_8859_1);
  }
}
