package dev.caucus.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrecisionTest {
  @Test
  void onlyACpuThatListsTheInstructionsGetsBfloat16(@TempDir Path folder) throws IOException {
    Path info = folder.resolve("cpuinfo");
    assertThat(Precision.listsBfloat16(info)).isFalse();
    assertThat(Precision.listsBfloat16(Files.writeString(info, "flags : avx2 avx512f"))).isFalse();
    assertThat(Precision.listsBfloat16(Files.writeString(info, "flags : a avx512_bf16"))).isTrue();
  }
}
