package dev.caucus.data.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.data.fixtures.Foreign;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  @TempDir Path folder;

  @Test
  void aChecksumOfZeroIsNoneAndAnotherMustHold() throws IOException {
    assertThat(pageWithChecksum(0)).extracting(DataPage::getValueCount).isEqualTo(4);
    assertThatThrownBy(() -> pageWithChecksum(1)).hasMessageContaining("fails its checksum");
  }

  @Test
  void zstandardIsReadWhateverWindowItDeclares() throws IOException {
    byte[] plain = new byte[3 << 20];
    for (int i = 0; i < plain.length; i++) {
      plain[i] = (byte) (i % 251);
    }
    byte[] packed = new byte[2 * plain.length];
    int length = new ZstdCompressor().compress(plain, 0, plain.length, packed, 0, packed.length);
    assertThat(packed[4] & 0x20).as("the flag of a frame without a window").isZero();
    packed[5] = (byte) (17 << 3); // 128 MB, as at level 22

    ByteArrayOutputStream unpacked = new ByteArrayOutputStream();
    PageCompression.unpack(
            folder, CompressionCodecName.ZSTD, Arrays.copyOf(packed, length), 0, plain.length)
        .writeAllTo(unpacked);

    assertThat(unpacked.toByteArray()).isEqualTo(plain);
  }

  private @Nullable DataPage pageWithChecksum(int checksum) throws IOException {
    Path file = folder.resolve("page");
    try (InputStream in = Files.newInputStream(Foreign.file("parquet/checked.parquet"));
        OutputStream out = Files.newOutputStream(file)) {
      in.skipNBytes(4);
      PageHeader header = Util.readPageHeader(in);
      Util.writePageHeader(header.setCrc(checksum), out);
      in.transferTo(out);
    }
    try (FileChannel channel = FileChannel.open(file)) {
      var chunk = new ParquetPart.Chunk(0, 4, CompressionCodecName.UNCOMPRESSED);
      return new ChunkPages(file, channel, chunk).readPage();
    }
  }
}
