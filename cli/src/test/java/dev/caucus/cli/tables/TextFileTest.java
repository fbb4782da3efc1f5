package dev.caucus.cli.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.input.SizeLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String TEXT = "1,caf\u00e9\n2,\u20ac\n3,caf\u00e9\n";

  private Reading reading;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    reading = new Reading(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void encodingsAreDetectedAndKeptInCopies(Charset charset, boolean marked) throws IOException {
    String mark = marked ? "\ufeff" : "";
    byte[] bytes = (mark + TEXT).getBytes(charset);
    for (byte[] file : new byte[][] {bytes, gzip(bytes)}) {
      LabelledRows table = reading.read(file);
      assertThat(table.classNames()).containsExactly("caf\u00e9", "\u20ac");
      assertThat(Reading.copy(table, 1, 0))
          .isEqualTo((mark + "2,\u20ac\n1,caf\u00e9\n").getBytes(charset));
    }
  }

  @Test
  void aLabelIsOneClassInAFileThatMixesEncodings() throws IOException {
    LabelledRows table = reading.read("1,\u00c3\u00a9\n2,\u00e9\n3,b\n".getBytes(ISO_8859_1));
    assertThat(table.labels()).containsExactly(0, 0, 1);
    assertThat(Reading.notesOf(table)).anyMatch(note -> note.startsWith("line 2 is not UTF-8"));
  }

  @Test
  void otherCodePagesAreNamedByOption() throws IOException {
    byte[] bytes = "1,\u732b\n2,\u72ac\n".getBytes(Charset.forName("Shift_JIS"));
    assertThat(reading.read(bytes, "--encoding", "Shift_JIS").classNames())
        .containsExactly("\u732b", "\u72ac");
    assertThat(reading.refusal(bytes, "--encoding", "UTF-8")).contains("line 1: this is not UTF-8");
  }

  @Test
  void damagedAndForeignFilesAreNamed() throws IOException {
    byte[] zipped = gzip(TEXT.repeat(5000).getBytes(UTF_8));
    assertThat(reading.refusal(Arrays.copyOf(zipped, zipped.length - 9))).contains("cut short");
    byte[] wide = TEXT.getBytes(UTF_16);
    assertThat(reading.refusal(Arrays.copyOf(wide, wide.length - 1))).contains("cut short");
    assertThat(reading.refusal("PAR1\25\4")).contains("Parquet");
    assertThat(reading.refusal(new byte[100])).contains("binary");
  }

  @Test
  void anEndlessLineIsRefused() throws IOException {
    assertThat(reading.refusal(gzip("1".repeat(SizeLimits.LINE_LENGTH + 1).getBytes(UTF_8))))
        .contains("line 1: more than the limit of 16,000,000 characters");
  }

  @Test
  void aFileThatChangedIsNotCopiedFrom() throws IOException {
    LabelledRows table = reading.read(TEXT);
    reading.file("data", "0,new\n" + TEXT);
    assertThatThrownBy(() -> Reading.copy(table, 0)).hasMessageContaining("has changed");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
